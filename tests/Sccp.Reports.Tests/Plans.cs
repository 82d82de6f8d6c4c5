using System.Text;

namespace Sccp.Reports.Tests;

/// <summary>Results to draw.</summary>
internal static class Plans
{
    /// <summary>
    /// Seven units wait for a server that clears two in a unit of time, so the queue is empty from t = 3.5 and costs 12.25.
    /// With capacity c the cost is 12.25 / c, so a unit more is worth 12.25 at the margin.
    /// </summary>
    public static Formulation Queue(string buffer = "queue", string activity = "serve", string resource = "server") => new Network(10)
    {
        Buffers = { new(buffer) { Initial = 7, HoldingCost = 1 } },
        Resources = { new(resource) },
        Activities = { new(activity) { From = buffer, Uses = (resource, 0.5) } },
    }.Formulate();

    /// <summary>The queue's optimum in closed form, so that what a page should show does not hang on a solver's last digits.</summary>
    public static Result ExactQueue()
    {
        double[] times = [0, 3.5, 10];
        var solution = new Solution
        {
            Status = SolveStatus.Optimal,
            Objective = 12.25,
            LowerBound = 12.25,
            UpperBound = 12.25,
            Primal = new(times, new([[2], [0]]), new([[7], [0], [0]])),
            Dual = new(times, new([[-1], [0]]), new([[7], [0], [0]]), impulses: []),
            History = [new(TimeSpan.FromSeconds(1), 10, 35, 1), new(TimeSpan.FromSeconds(2), 12.25, 12.25, 2)],
        };
        Assert.Empty(Queue().Verify(solution).Faults);
        return Queue().Interpret(solution);
    }

    /// <summary>Three units are bought at 1 and sold at 9.</summary>
    public static Formulation Store() => new Network(10)
    {
        Buffers = { new("store") { Capacity = 3 } },
        Activities =
        {
            new("buy") { To = "store", Cost = new Steps([0, 4], [1, 20]) },
            new("sell") { From = "store", Cost = new Steps([0, 8], [0, -9]) },
        },
    }.Formulate().WithCaptions(new() { AmountUnit = "kWh", CostUnit = "EUR" });

    /// <summary>Demand that outruns its supply at t = 5.</summary>
    public static Formulation Shortage(string buffer) => new Network(10)
    {
        Buffers = { new(buffer) { Initial = 5, Inflow = -2 } },
        Resources = { new("crew") },
        Activities = { new("build") { To = buffer, Uses = ("crew", 1) } },
    }.Formulate();

    public static Result Solved(this Formulation formulation) => formulation.Solve(new() { Gap = 1e-8 });

    /// <summary>Any trajectories as the result of a plain problem, whose rates are u1, u2, … and whose levels are x1, x2, ….</summary>
    public static Result Of(double[] times, double[][] rates, double[][] levels)
    {
        var (controls, states) = (rates[0].Length, levels[0].Length);
        var problem = new Problem(times[^1], SparseMatrix.Zero(states, controls), SparseMatrix.Identity(states));
        return Formulation.Of(problem).Interpret(new() { Status = SolveStatus.Feasible, Primal = new(times, new(rates), new(levels)) });
    }

    public static string Page(Result result, string title = "Plan")
    {
        using var stream = new MemoryStream();
        HtmlReport.Write(result, stream, title);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
