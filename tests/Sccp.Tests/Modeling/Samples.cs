namespace Sccp.Tests.Modeling;

/// <summary>Small models that several tests share, and the checks that every solved model must pass.</summary>
internal static class Samples
{
    public const double None = double.PositiveInfinity;

    public static readonly SolverOptions Tight = new() { Gap = 1e-6, Threads = 1 };

    /// <summary>The three-buffer line of Wang, Zhang and Yao, with holding costs.</summary>
    public static Network Line(Steps? mill = null, Steps? welder = null, double horizon = 100) => new(horizon)
    {
        Buffers =
        {
            new("raw") { Initial = 50, Inflow = 0.01, HoldingCost = 1 },
            new("cut") { Initial = 20, Inflow = 0.01, HoldingCost = 1 },
            new("welded") { Initial = 120, Inflow = 0.01, HoldingCost = 1 },
        },
        Resources = { new("mill") { Capacity = mill ?? 1 }, new("welder") { Capacity = welder ?? 1 } },
        Activities =
        {
            new("cutting") { From = "raw", To = "cut", Uses = ("mill", 0.4), TimeSpread = 0.25 },
            new("welding") { From = "cut", To = "welded", Uses = ("welder", 0.8), TimeSpread = 0.1 },
            new("finishing") { From = "welded", Uses = ("mill", 0.2), TimeSpread = 0.3 },
        },
    };

    /// <summary>One buffer, emptied by one server at a rate of at most 2.</summary>
    public static Network Queue(NetworkBuffer queue, double horizon = 10) => new(horizon)
    {
        Buffers = { queue },
        Resources = { new("server") },
        Activities = { new("serve") { From = queue.Name, Uses = ("server", 0.5) } },
    };

    /// <summary>Solves, and holds the result to its own verification and to the sum of its terms.</summary>
    public static Result Solved(this Formulation formulation, SolverOptions options = null)
    {
        Result result = formulation.Solve(options ?? Tight);
        string ending = $"{result.Status}, gap {result.Solution.Gap}: {string.Join(' ', result.Solution.Notes)}";
        Assert.True(result.Status == SolveStatus.Optimal, ending);
        Assert.Empty(formulation.Verify(result.Solution).Faults);
        Near(result.Objective.Value, result.Costs.Sum(term => term.Value), 1e-8);
        return result;
    }

    /// <summary>Solves, and requires the proven bounds to hold a known optimum between them.</summary>
    public static Result Reaches(this Formulation formulation, double optimum)
    {
        Result result = formulation.Solved();
        double slack = 1e-7 * Math.Abs(optimum);
        Assert.InRange(optimum, result.Solution.LowerBound.Value - slack, result.Solution.UpperBound.Value + slack);
        return result;
    }

    public static void Near(double expected, double actual, double tolerance = 1e-5) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(1, Math.Abs(expected)));

    public static void Refused(string reason, Action action) =>
        Assert.Contains(reason, Assert.Throws<ModelException>(action).Message, StringComparison.Ordinal);

    public static void Refused(string reason, Func<object> action) => Refused(reason, () => { action(); });
}
