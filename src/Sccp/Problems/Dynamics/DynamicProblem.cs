using static System.FormattableString;

namespace Sccp.Problems;

/// <summary>
/// A convex problem with any linear dynamics. With states y(t), controls z(t) and choices θ, it is
/// <code>
/// minimise    ∫ e^(−ρt) (RunningCost + Σ RunningSquares²) dt + PointCost + Σ PointSquares²
/// subject to  y' = Rate, with jumps at the Lumps, from y(0) = Initial where that is given
///             each of Constraints at every instant, and each of Conditions
/// </code>
/// Every unknown is free but for these: a simple limit is a constraint of one term. Nothing is changed after construction.
/// </summary>
/// <remarks>
/// Offsets and coefficients are piecewise polynomials of degree up to <see cref="MaxDataDegree"/> that reach the horizon, with
/// one exception: in a constraint or a square, the coefficient of a control is in steps. What they do from the horizon on is ignored.
/// A <see cref="ConstraintId"/> names a state's equation (K1), a constraint or, counting on, a condition (K2), a control (K3), and
/// a state or, counting on, a choice (K4).
/// </remarks>
internal sealed record DynamicProblem
{
    /// <summary>The highest degree of a piece of data. A higher one would save few pieces, and lose digits in Bernstein form.</summary>
    public const int MaxDataDegree = 12;

    /// <summary>The most that |ρ| times the horizon may be: e to this power is still far within the range of a double.</summary>
    public const double MostDiscounting = 600;

    public required double Horizon { get; init; }

    /// <summary>The cost is always minimised. Under <see cref="Sense.Maximize"/>, results report its negative as the objective.</summary>
    public Sense Sense { get; init; } = Sense.Minimize;

    /// <summary>ρ, of either sign. It weighs the running terms alone.</summary>
    public double Discount { get; init; }

    public StateEquation[] States { get; init; } = [];

    /// <summary>The name of each control.</summary>
    public string[] Controls { get; init; } = [];

    /// <summary>The name of each choice.</summary>
    public string[] Choices { get; init; } = [];

    public Lump[] Lumps { get; init; } = [];

    public PathConstraint[] Constraints { get; init; } = [];

    public PointConstraint[] Conditions { get; init; } = [];

    public PathForm RunningCost { get; init; } = PathForm.Zero;

    /// <summary>Forms whose squares are added to the running cost. They are integrated exactly, so keep them out of cones.</summary>
    public PathForm[] RunningSquares { get; init; } = [];

    /// <summary>The cost of choices and of states at single times. Its offset is the objective's constant.</summary>
    public PointForm PointCost { get; init; } = PointForm.Zero;

    public PointForm[] PointSquares { get; init; } = [];

    /// <summary>The rows that prices have a density for: those of each constraint in turn, and then the running squares.</summary>
    public IEnumerable<PathForm> PathRows => Constraints.SelectMany(constraint => constraint.Rows).Concat(RunningSquares);

    /// <summary>The rows that prices have a multiplier for: those of each condition in turn, and then the point squares.</summary>
    public IEnumerable<PointForm> PointRows => Conditions.SelectMany(condition => condition.Rows).Concat(PointSquares);

    /// <summary>Every form that holds over time.</summary>
    public IEnumerable<PathForm> PathForms => States.Select(state => state.Rate).Concat(PathRows).Append(RunningCost);

    /// <summary>The objective that results report for a cost.</summary>
    public double? Reported(double? cost) => Sense == Sense.Minimize ? cost : 0 - cost;

    /// <summary>0, the horizon, and each time between at which a piece of data ends, a lump comes or a state is read.</summary>
    public double[] Breaks()
    {
        List<double> times = [0, .. Lumps.Select(lump => lump.Time)];
        HashSet<double[]> seen = [];
        foreach (PathForm form in PathForms)
        {
            foreach (PiecewisePolynomial datum in form.Data)
            {
                if (datum.Count > 1 && seen.Add(datum.Times))
                    times.AddRange(datum.Times);
            }
        }
        foreach (PointForm form in PointRows.Append(PointCost))
            times.AddRange(form.Terms.Where(term => term.Unknown.Kind == UnknownKind.State).Select(term => term.Time));
        return TimeAxis.Union([.. times], Horizon);
    }

    /// <summary>The user's name for what an id stands for, or null if the problem has no such thing.</summary>
    public string? NameOf(ConstraintId id) => id.Group switch
    {
        ConstraintGroup.K1 => States.ElementAtOrDefault(id.Row)?.Name,
        ConstraintGroup.K2 =>
            Constraints.ElementAtOrDefault(id.Row)?.Name ?? Conditions.ElementAtOrDefault(id.Row - Constraints.Length)?.Name,
        ConstraintGroup.K3 => Controls.ElementAtOrDefault(id.Row),
        ConstraintGroup.K4 => States.ElementAtOrDefault(id.Row)?.Name ?? Choices.ElementAtOrDefault(id.Row - States.Length),
        _ => null,
    };

    /// <summary>The first rule of this type that the data break, or null.</summary>
    public string? Mistake()
    {
        if (!(Horizon > 0 && double.IsFinite(Horizon) && double.IsFinite(Discount)))
            return "The horizon must be positive and finite, and the discount finite.";
        if (Math.Abs(Discount) * Horizon > MostDiscounting)
            return Invariant($"The discount times the horizon must be at most {MostDiscounting} in size, or its factor is out of range.");
        IEnumerable<(string Name, bool IsSound)> parts =
        [
            .. States.Select(state => ($"The equation of {state.Name}", double.IsFinite(state.Initial ?? 0) && IsSound(state.Rate))),
            .. Lumps.Select(lump => (Invariant($"The lump at t = {lump.Time}"),
                IsSound(new PointTerm(Unknown.State(lump.State), lump.Amount, lump.Time)))),
            .. Constraints.Select(given => ($"The constraint {given.Name}", Fits(given.Cone, given.Rows.Length)
                && given.Rows.All(row => IsSound(row, given.Cone.Kind == ConeKind.Nonnegative) && HasSteppedControls(row)))),
            .. Conditions.Select(given => ($"The condition {given.Name}", Fits(given.Cone, given.Rows.Length) && given.Rows.All(IsSound))),
            ("The cost", IsSound(RunningCost) && RunningSquares.All(square => IsSound(square) && HasSteppedControls(square))
                && IsSound(PointCost) && PointSquares.All(IsSound)),
        ];
        return parts.Where(part => !part.IsSound)
            .Select(part => $"{part.Name} has a number that is not finite, or a term, a time or a shape that is out of range.")
            .FirstOrDefault();
    }

    private static bool Fits(Cone cone, int rows) => cone.Kind != ConeKind.Free && cone.Size == rows && (!cone.IsLinear || rows == 1);

    private static bool HasSteppedControls(PathForm form) =>
        form.Terms.All(term => term.Unknown.Kind != UnknownKind.Control || term.Coefficient.Degree == 0);

    private bool Has(Unknown unknown) => (uint)unknown.Index < (uint)(unknown.Kind switch
    {
        UnknownKind.State => States.Length,
        UnknownKind.Control => Controls.Length,
        _ => Choices.Length,
    });

    private bool IsSound(PathForm form, bool mayBeOff = false) =>
        IsSound(form.Offset, mayBeOff) && form.Terms.All(term => Has(term.Unknown) && IsSound(term.Coefficient, mayBeOff: false));

    private bool IsSound(PiecewisePolynomial datum, bool mayBeOff)
    {
        for (int piece = 0; piece < datum.Count && datum.Times[piece] < Horizon; piece++)
        {
            foreach (double coefficient in datum[piece])
            {
                if (!double.IsFinite(coefficient) && !(mayBeOff && datum[piece] is [double.PositiveInfinity]))
                    return false;
            }
        }
        return datum.Degree <= MaxDataDegree && datum.Times[^1] >= Horizon;
    }

    private bool IsSound(PointForm form) => double.IsFinite(form.Offset) && form.Terms.All(IsSound);

    private bool IsSound(PointTerm term) => Has(term.Unknown) && double.IsFinite(term.Coefficient)
        && (term.Unknown.Kind == UnknownKind.Choice || (term.Unknown.Kind == UnknownKind.State && term.Time >= 0 && term.Time <= Horizon));
}
