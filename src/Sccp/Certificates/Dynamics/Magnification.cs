using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>
/// Allows for the rounding of a replay, which unstable dynamics magnify. The replay is repeated with errors of that size added on purpose.
/// If the two differ, the constraints must hold for both, and the difference of their costs is in doubt.
/// </summary>
internal static class Magnification
{
    /// <summary>Levels that differ by less than this share of their size are as good as equal.</summary>
    private const double Unseen = 1e-10;

    /// <summary>Growth by up to e to this power leaves rounding errors unseen.</summary>
    private const double HarmlessGrowth = 8;

    /// <summary>
    /// Whether errors might grow enough to matter, going by the logarithmic norm of A: the most of a diagonal entry plus the rest of its
    /// row.
    /// </summary>
    public static bool IsPossible(DynamicReading reading)
    {
        double growth = 0;
        foreach ((int state, Line rate) in reading.Rates.Index())
        {
            growth = Math.Max(growth, rate.Entries.Where(entry => entry.Signal < reading.States).Sum(entry =>
                entry.Signal == state ? reading.Data[entry.Datum].Coefficients.ToArray().Max() : reading.Data[entry.Datum].Largest));
        }
        return growth * reading.Problem.Horizon > HarmlessGrowth;
    }

    /// <summary>The audit of a plan whose states came from <see cref="Replay"/>, with what their rounding may hide.</summary>
    public static Audit Audit(DynamicReading reading, DynamicPlan plan, CancellationToken cancellation)
    {
        Audit audit = PlanAudit.Of(reading, plan);
        if (!reading.MayMagnify)
            return audit;
        if (Replay.Disturbed(reading, plan, cancellation) is not { } states)
            return audit with { Doubt = double.PositiveInfinity };
        if (plan.States.Zip(states).All(pair => Agree(pair.First, pair.Second, plan.Times)))
            return audit;
        Audit other = PlanAudit.Of(reading, plan with { States = states });
        return audit with
        {
            Violations = other.Worst > audit.Worst ? other.Violations : audit.Violations,
            Doubt = audit.Doubt + Math.Abs(other.Value - audit.Value),
        };
    }

    private static bool Agree(PiecewisePolynomial one, PiecewisePolynomial other, double[] times)
    {
        double allowed = Unseen * one.Largest;
        return Array.TrueForAll(times, time => Math.Abs(one.Before(time) - other.Before(time)) <= allowed);
    }
}
