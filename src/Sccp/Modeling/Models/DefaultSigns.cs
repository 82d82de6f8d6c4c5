using System.Diagnostics;
using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>
/// An LQ problem keeps u and x nonnegative unless told otherwise, which textbooks do not. So it is solved once more without those signs,
/// roughly, and a plan that then beats the proven bound shows that they bind.
/// </summary>
internal sealed class DefaultSigns(LinearQuadratic given)
{
    /// <summary>The gap of the second solve. Signs that cost less than this share go unremarked, and the solve stays short.</summary>
    private const double RoughGap = 1e-3;

    /// <summary>A value is below zero if it is so by this share of the largest of its kind.</summary>
    private const double LeastDip = 1e-3;

    /// <summary>With copies of its lists, which the caller may change later.</summary>
    private readonly LinearQuadratic lq = given with { Initial = given.Initial?.ToArray(), Final = given.Final?.ToArray() };

    /// <summary>A solution of the problem with its signs, with a note if they bind.</summary>
    public Solution Review(Solution signed, SolverOptions options, CancellationToken cancellationToken)
    {
        long start = Stopwatch.GetTimestamp();
        string? remark = Remark(signed, options, cancellationToken);
        return signed with
        {
            Notes = remark is null ? signed.Notes : signed.Notes.Add(remark),
            Elapsed = signed.Elapsed + Stopwatch.GetElapsedTime(start),
        };
    }

    private string? Remark(Solution signed, SolverOptions options, CancellationToken cancellationToken)
    {
        bool lacksPlan = signed.Status is SolveStatus.Infeasible or SolveStatus.Failed;
        if (!lacksPlan && signed.Status != SolveStatus.Optimal)
            return null;
        LinearQuadratic unsigned = lq with
        {
            ControlMinimum = lq.ControlMinimum ?? None(lq.B.Columns),
            StateMinimum = lq.StateMinimum ?? None(lq.B.Rows),
        };
        var rough = new SolverOptions { Gap = RoughGap, Threads = options.Threads, TimeLimit = Remaining(options, signed) };
        Result free = unsigned.Solve(rough, cancellationToken);
        double margin = RoughGap * Math.Max(Math.Abs(signed.LowerBound ?? 0), Math.Abs(free.Objective ?? 0));
        if (free.Objective is not { } cost || !(lacksPlan || cost < signed.LowerBound - margin))
            return null;

        bool controls = lq.ControlMinimum is null && Dips(free.Rates), states = lq.StateMinimum is null && Dips(free.Levels);
        string effect = Invariant($"{(lacksPlan ? "there is a plan, which costs" : "the cost falls to")} about {cost:G4}");
        return (controls, states) switch
        {
            (true, true) =>
                $"The defaults u >= 0 and x >= 0 bind: with u_min: none and x_min: none, {effect}. If they are meant, set both to 0.",
            (true, false) => $"The default u >= 0 binds: with u_min: none, {effect}. If it is meant, set u_min: 0.",
            (false, true) => $"The default x >= 0 binds: with x_min: none, {effect}. If it is meant, set x_min: 0.",
            _ => null,
        };
    }

    private static Schedule None(int size) => Schedule.Constant([.. Enumerable.Repeat(double.NegativeInfinity, size)]);

    private static TimeSpan? Remaining(SolverOptions options, Solution signed) =>
        options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - signed.Elapsed).Ticks)) : null;

    private static bool Dips(CurveSet curves)
    {
        double[] values = [.. curves.SelectMany(curve => curve.ToLines().Values)];
        return values.Min() < -LeastDip * values.Max(Math.Abs);
    }
}
