namespace Sccp.Modeling;

/// <summary>
/// Guesses, from the linear rows so far, how large forms will be along a plan. Cones are scaled by these guesses, so that their sides
/// are of one size in any units. A poor guess costs the solver work, but never changes the answer.
/// </summary>
internal sealed class Magnitudes
{
    // A plan that starts on its target strays by some small share of how far it could.
    private const double StrayShare = 0.1;

    private readonly Dictionary<int, double> initial = [], reach = [], useful = [], allowed = [];
    private readonly double horizon;

    public Magnitudes(ProblemBuilder builder)
    {
        horizon = builder.Horizon;
        foreach (var (form, _) in builder.Rows(ConstraintGroup.K2).Where(row => row.Kind == ConeKind.Nonnegative))
        {
            double capacity = Reach(form);
            foreach (Term rate in form.Terms.Where(term => term.Quantity == Quantity.Rate && capacity is > 0 and < Problem.NoLimit))
                allowed[rate.Index] = Math.Min(allowed.GetValueOrDefault(rate.Index, double.PositiveInfinity), capacity / Size(rate));
        }
        foreach (var (form, _) in builder.Rows(ConstraintGroup.K1).Where(row => row.Kind == ConeKind.Zero))
        {
            double supply = Reach(form);
            if (form.Terms.Where(term => term.Quantity == Quantity.State).ToArray() is [var state])
            {
                initial[state.Index] = -form.Offset.At(0) / state.Coefficient.At(0);
                reach[state.Index] = Math.Min(supply, Travel(form)) / Size(state);
            }
            foreach (Term total in form.Terms.Where(term => term.Quantity == Quantity.Total && supply > 0))
                useful[total.Index] = Math.Max(useful.GetValueOrDefault(total.Index), supply / Size(total) / horizon);
        }
        foreach (Evolution evolution in builder.Evolutions.Where(evolution => !evolution.IsSeparated))
        {
            initial[evolution.State] = evolution.Supply.At(0) - evolution.Shift.At(0);
            reach[evolution.State] = Reach(evolution.Supply - evolution.Shift);
        }
    }

    /// <summary>The typical ‖parts‖, as a power of two so that it scales exactly; 1 if nothing is known.</summary>
    public double Of(params Affine[] parts)
    {
        double atRest = Quadratics.Norm(parts.Select(AtRest));
        double moving = Quadratics.Norm(parts.SelectMany(part => part.Terms).Select(term => Size(term) * Reach(term)));
        return Math.Max(atRest, StrayShare * moving) is var norm and > 0 and < Problem.NoLimit ? Math.ScaleB(1, Math.ILogB(norm)) : 1;
    }

    private static double Size(Term term) => Math.Abs(term.Coefficient.At(0));

    /// <summary>The largest size of a form while the states keep their initial values and the controls are zero.</summary>
    private double AtRest(Affine form)
    {
        double start = form.Terms.Where(term => term.Quantity == Quantity.State)
            .Sum(term => term.Coefficient.At(0) * initial.GetValueOrDefault(term.Index));
        return Reach(Affine.Of([], form.Offset + start, form.Slope));
    }

    /// <summary>How large the data alone can make a form.</summary>
    private double Reach(Affine form) =>
        form.Offset.Until(horizon).Envelope().Values.Max() + form.Slope.Envelope().Integrals([horizon])[0];

    /// <summary>How far the data and the controls, within their limits, can move a balance from where it starts.</summary>
    private double Travel(Affine balance) => Reach(Affine.Of([], balance.Offset - balance.Offset.At(0), balance.Slope))
        + balance.Terms.Where(term => term.Quantity == Quantity.Total)
            .Sum(term => Size(term) * horizon * allowed.GetValueOrDefault(term.Index, double.PositiveInfinity));

    private double Reach(Term term)
    {
        if (term.Quantity == Quantity.Scalar)
            return 0;
        if (term.Quantity == Quantity.State)
            return reach.GetValueOrDefault(term.Index);
        double rate = Math.Min(
            useful.GetValueOrDefault(term.Index, double.PositiveInfinity), allowed.GetValueOrDefault(term.Index, double.PositiveInfinity));
        return double.IsInfinity(rate) ? 0 : term.Quantity == Quantity.Total ? rate * horizon : rate;
    }
}
