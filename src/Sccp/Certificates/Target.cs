namespace Sccp.Certificates;

/// <summary>The gap that was asked for, in the user's units. Meeting either part will do.</summary>
/// <param name="Relative">The relative gap, or 0.</param>
/// <param name="Absolute">The absolute gap, or 0.</param>
internal readonly record struct Target(double Relative, double Absolute)
{
    /// <summary>Bounds are negligible against the terms that cancel in them when they are below this share of the gap.</summary>
    private const double Cancelled = 1e-4;

    /// <summary>The gap that a solution records, if any.</summary>
    public static Target? Of(Solution solution) => (solution.RequestedGap ?? solution.RequestedAbsoluteGap) is null
        ? null
        : new(solution.RequestedGap ?? 0, solution.RequestedAbsoluteGap ?? 0);

    /// <summary>
    /// The widest gap that will do between a plan's value and a bound. No relative gap can be met at an optimum of zero, so bounds that
    /// are both negligible, against what the plan pays or else against what it moves, will do, unless an absolute gap is given.
    /// </summary>
    public double Allowed(Audit? plan, double? bound)
    {
        double size = Math.Max(Math.Abs(plan?.Value ?? 0), Math.Abs(bound ?? 0));
        double negligible = plan is null ? 0 : Math.Max(Cancelled * Relative * plan.Turnover, plan.Dust);
        return Math.Max(Absolute, size <= negligible && Absolute == 0 ? 2 * negligible : Relative * size);
    }

    /// <summary>A solution, with this gap on record.</summary>
    public Solution RecordedIn(Solution solution) => solution with
    {
        RequestedGap = Relative > 0 || Absolute == 0 ? Relative : null,
        RequestedAbsoluteGap = Absolute > 0 ? Absolute : null,
    };
}
