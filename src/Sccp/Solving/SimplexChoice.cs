using Sccp.Conic;
using Sccp.Methods;
using Sccp.Methods.Adaptive;
using Sccp.Methods.Simplex;

namespace Sccp.Solving;

/// <summary>
/// Runs the simplex method if it was asked for, or if it should be faster than the adaptive one. Both forecasts are counts of work,
/// so the choice does not depend on the machine or its load.
/// </summary>
internal sealed class SimplexChoice(SolverOptions options) : IMethod
{
    /// <summary>The work of a second, roughly.</summary>
    private const double WorkPerSecond = 2e9;

    /// <summary>The adaptive method's work at the default gap: to start, for each row and control, and for each entry of G.</summary>
    private const double AdaptiveStart = 3e7, AdaptivePerLine = 4e6, AdaptivePerEntry = 6e4;

    /// <summary>Where no row has an inflow, few intervals meet that gap, and the adaptive method's work is this share.</summary>
    private const double AdaptiveIdleShare = 0.15;

    /// <summary>A warm start leaves this share of it.</summary>
    private const double WarmShare = 0.4;

    /// <summary>The gap beyond which the adaptive method's work is taken to grow no more.</summary>
    private const double NarrowestGap = 1e-10;

    /// <summary>The method that was asked for is taken to be lost after this many times its forecast, and this much work besides.</summary>
    private const double AskedPatience = 100, AskedWork = 3 * WorkPerSecond;

    /// <summary>One that was chosen may take this many times its forecast, if the adaptive method's is less.</summary>
    private const double ChosenPatience = 3;

    public string Name => "simplex";

    private bool IsAskedFor => options.Method == SolveMethod.Simplex;

    /// <summary>Why the options ask for a method that does not take the problem, or null.</summary>
    public static string? Refusal(Problem problem, SolverOptions options) =>
        options.Method == SolveMethod.Simplex && SimplexScope.Objection(problem) is { } objection
            ? $"The simplex method takes linear problems with constant data, but {objection}. Leave the method to the solver."
            : null;

    /// <exception cref="ArgumentException">The method was asked for, and does not take the problem.</exception>
    public Ending Solve(Incumbent best, SolveContext context)
    {
        if (SimplexScope.Objection(best.Problem) is { } objection)
            return IsAskedFor ? throw new ArgumentException(Refusal(best.Problem, options)) : Ending.Declined(objection);
        if (!IsAskedFor && HasNoSwitches(best.Problem))
            return Ending.Declined("one interval is optimal, which is the adaptive method's first step");
        double work = SimplexScope.Work(best.Problem);
        double rival = AdaptiveWork(best.Problem);
        if (!IsAskedFor && work > rival)
            return Ending.Declined("the adaptive method should be faster");

        double budget = IsAskedFor ? AskedWork + AskedPatience * work : Math.Max(rival, ChosenPatience * work);
        if (MayBeCutShort(work, budget) && new PartitionMethod(1).Solve(best, context) is { Kind: not EndingKind.Finished } ending)
            return Ending.Declined($"one interval ends with {ending.Kind}");
        Ending simplex = new SimplexMethod(budget, keepsSwitches: IsAskedFor).Solve(best, context);
        return simplex.Kind == EndingKind.Declined && IsAskedFor
            ? simplex with { Notes = [$"The simplex method gave way to the adaptive one, because {simplex.Reason}."] }
            : simplex;
    }

    /// <summary>Whether, with constant data, nothing is gained by timing: only totals are paid for, or nothing builds up at all.</summary>
    private static bool HasNoSwitches(Problem problem) =>
        (IsZero(problem.C) && IsZero(problem.D)) || (problem.G.Count == 0 && IsZero(problem.A));

    private static bool IsZero(Schedule constant) => !constant.At(0).ContainsAnyExcept(0);

    /// <summary>
    /// The method has no plan until its end. So a plan of one step is found first if a time limit, or the user, may stop it.
    /// </summary>
    private bool MayBeCutShort(double work, double budget)
    {
        const double Brief = 0.1 * WorkPerSecond, Tedious = 10 * WorkPerSecond;
        return work > Tedious || (work > Brief && options.TimeLimit?.TotalSeconds * WorkPerSecond < Math.Min(budget, 10 * work));
    }

    /// <summary>Its intervals grow as the gap's inverse square root, until they outnumber the optimum's, and then more slowly.</summary>
    private double AdaptiveWork(Problem problem)
    {
        double size = AdaptivePerLine * (problem.G.Rows + problem.ControlCount) / 2 + AdaptivePerEntry * problem.G.Count;
        double share = Math.Pow(AdaptiveIdleShare, SimplexScope.IdleShare(problem)) * (options.WarmStart is null ? 1 : WarmShare);
        double gap = Math.Max(options.Gap ?? SolverOptions.DefaultGap, NarrowestGap);
        return (AdaptiveStart + share * size) * Math.Pow(SolverOptions.DefaultGap / gap, 0.4);
    }
}
