using static System.FormattableString;

namespace Sccp.Problems;

/// <summary>
/// A plan for a <see cref="DynamicProblem"/>. The controls, the start and the choices decide it. The states are their response, which the
/// verifier works out again for itself. Every curve runs from 0 to exactly the horizon.
/// </summary>
/// <param name="Times">The ends of the plan's intervals. They include all of <see cref="DynamicProblem.Breaks"/>.</param>
/// <param name="Controls">Each control, on <paramref name="Times"/>. A piece of degree 0 is a step.</param>
/// <param name="Start">Each state at time 0, before any lump then.</param>
/// <param name="Choices">Each choice.</param>
/// <param name="States">
/// Each state. They share one list of times, which includes <paramref name="Times"/>, and is finer where the dynamics are fast. They
/// start after the lumps at 0 and end before those at the horizon.
/// </param>
internal sealed record DynamicPlan(
    double[] Times, PiecewisePolynomial[] Controls, double[] Start, double[] Choices, PiecewisePolynomial[] States)
{
    public int Intervals => Times.Length - 1;

    public double ValueOf(PointForm form, DynamicProblem problem) =>
        form.Offset + form.Terms.Sum(term => term.Coefficient * Read(term, problem));

    /// <summary>The value of a term's unknown.</summary>
    public double Read(PointTerm term, DynamicProblem problem)
    {
        int index = term.Unknown.Index;
        if (term.Unknown.Kind == UnknownKind.Choice)
            return Choices[index];
        if (term.Side == ImpulseSide.After && term.Time < problem.Horizon)
            return States[index].At(term.Time);
        double before = term.Time == 0 ? problem.States[index].Initial ?? Start[index] : States[index].Before(term.Time);
        IEnumerable<Lump> lumps = term.Side == ImpulseSide.Before ? [] : problem.Lumps;
        return before + lumps.Where(lump => lump.Time == term.Time && lump.State == index).Sum(lump => lump.Amount);
    }

    /// <summary>Why it cannot be a plan for a problem, or null.</summary>
    public string? Misfit(DynamicProblem problem) =>
        Sizes.Differ("number of controls", Controls.Length, problem.Controls.Length)
        ?? Sizes.Differ("number of states", States.Length, problem.States.Length)
        ?? Sizes.Differ("number of starting levels", Start.Length, problem.States.Length)
        ?? Sizes.Differ("number of choices", Choices.Length, problem.Choices.Length)
        ?? Sizes.Differ("horizon", Times.LastOrDefault(), problem.Horizon)
        ?? Sizes.MissHorizon([.. Controls, .. States], problem);
}

/// <summary>A price on one row of a constraint that is concentrated at an instant, in the money of that instant.</summary>
/// <param name="Time">The instant. One at 0 must price the side after it, and one at the horizon the side before.</param>
/// <param name="Side">Which side of a jump, in a state or in the row's data, it prices.</param>
/// <param name="Row">The row, among <see cref="DynamicProblem.PathRows"/>.</param>
/// <param name="Mass">The price.</param>
internal readonly record struct RowImpulse(double Time, ImpulseSide Side, int Row, double Mass);

/// <summary>
/// Prices that prove a lower bound on the cost of a <see cref="DynamicProblem"/>. A row's price is what the cost falls by when the row
/// gains one unit, so a constraint's prices lie in its dual cone. The price λ of a square r² stands for its tangent −λr − λ²/4, which is
/// tight at λ = −2r. All curves share one list of times from 0 to exactly the horizon, and are in the money of their own time.
/// </summary>
/// <param name="Costates">For each state, P(t): what one more unit of it at that time adds to the cost.</param>
/// <param name="Densities">For each of <see cref="DynamicProblem.PathRows"/>, λ(t) per unit of time.</param>
/// <param name="Impulses">The concentrated prices, in the order of time, with the side before a time first.</param>
/// <param name="Multipliers">For each of <see cref="DynamicProblem.PointRows"/>, its price in the money of time 0.</param>
internal sealed record DynamicPrices(
    PiecewisePolynomial[] Costates, PiecewisePolynomial[] Densities, RowImpulse[] Impulses, double[] Multipliers)
{
    /// <summary>Why they cannot be prices for a problem, or null.</summary>
    public string? Misfit(DynamicProblem problem) =>
        Sizes.Differ("number of costates", Costates.Length, problem.States.Length)
        ?? Sizes.Differ("number of priced rows", Densities.Length, problem.PathRows.Count())
        ?? Sizes.Differ("number of multipliers", Multipliers.Length, problem.PointRows.Count())
        ?? Sizes.MissHorizon([.. Costates, .. Densities], problem)
        ?? ImpulsesMisfit(Densities.Length - problem.RunningSquares.Length, problem.Horizon);

    private string? ImpulsesMisfit(int rows, double horizon) => Impulses
        .Where(impulse => (uint)impulse.Row >= (uint)rows
            || !(impulse.Time >= 0 && impulse.Time <= horizon)
            || impulse.Time == (impulse.Side == ImpulseSide.Before ? 0 : horizon))
        .Select(impulse => Invariant($"its impulse at t = {impulse.Time} is on no constraint, or outside the horizon"))
        .FirstOrDefault();
}

/// <summary>What a <see cref="Solution"/> of a <see cref="DynamicProblem"/> holds in place of its two trajectories.</summary>
internal sealed record DynamicSolution
{
    /// <summary>A feasible plan. An unbounded problem has one too.</summary>
    public DynamicPlan? Plan { get; init; }

    /// <summary>The prices that prove the other bound.</summary>
    public DynamicPrices? Prices { get; init; }

    /// <summary>For an infeasible problem, prices that prove a positive bound on the problem with its cost taken away.</summary>
    public DynamicPrices? Refutation { get; init; }

    /// <summary>
    /// For an unbounded problem, a plan of negative cost for the problem with every offset, lump and initial value at zero, that leaves
    /// each square at zero. Any multiple of it may be added to <see cref="Plan"/>.
    /// </summary>
    public DynamicPlan? Direction { get; init; }

    /// <summary>Why it cannot be of a problem, or null. Every size is checked, so a solution that fits is safe to read.</summary>
    public string? Misfit(DynamicProblem problem) =>
        Plan?.Misfit(problem) ?? Prices?.Misfit(problem) ?? Refutation?.Misfit(problem) ?? Direction?.Misfit(problem);
}

file static class Sizes
{
    public static string? Differ(string what, double given, double wanted) =>
        given == wanted ? null : Invariant($"its {what} is {given}, not {wanted}");

    public static string? MissHorizon(PiecewisePolynomial[] curves, DynamicProblem problem) =>
        curves.Select(curve => Differ("horizon", curve.Times[^1], problem.Horizon)).FirstOrDefault(fault => fault is not null);
}
