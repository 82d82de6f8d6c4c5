using static System.FormattableString;

namespace Sccp.Certificates;

/// <summary>
/// Audits the proofs that a problem has no optimum. Prices that are feasible without the objective, and worth less than zero, show that
/// no plan exists. A plan that is feasible without the supplies, and worth more than zero, can be added to any other as often as one likes.
/// </summary>
internal static class Rays
{
    /// <summary>The largest violation that a ray may have, unless its proof is rigorous.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>A ray must gain this many times what its residuals are thought to be worth.</summary>
    private const double Margin = 100;

    /// <summary>A smaller gain may be owed to underflow.</summary>
    private const double LeastGain = 1e-100;

    /// <summary>The audit of prices as a proof that no plan exists.</summary>
    public static Audit Of(Problem p, DualTrajectory ray)
    {
        var data = new ProblemReading(new(p.Horizon, p.G, p.F, p.H, p.Alpha, p.A, p.B, k1: p.K1, k2: p.K2, k3: p.K3, k4: p.K4));
        Audit audit = DualAudit.OfRay(data, ray);
        return IsRigorous(audit) || !data.IsLinear ? audit : audit with { Charge = DualAudit.OfRay(data.Relaxed, ray).Charge };
    }

    /// <summary>The audit of a plan as a direction in which the objective improves without limit.</summary>
    public static Audit Of(Problem p, PrimalTrajectory ray) => PrimalAudit.OfRay(
        new(new(p.Horizon, p.G, p.F, p.H, Opened(p.Alpha), null, Opened(p.B), p.Gamma, p.C, p.D, p.K1, p.K2, p.K3, p.K4, p.Sense)), ray);

    /// <summary>Why prices do not prove a problem infeasible; or null, if they do.</summary>
    public static string? Fault(Problem problem, DualTrajectory ray) => Of(problem, ray) is var audit && IsRigorous(audit)
        ? null
        : Fault(audit, -audit.Value, "does not show that the constraints conflict");

    /// <summary>Why a plan is no improving ray of a problem; or null, if it is one.</summary>
    public static string? Fault(Problem problem, PrimalTrajectory ray)
    {
        Audit audit = Of(problem, ray);
        return Fault(audit, audit.Value, "does not improve the objective");
    }

    /// <summary>Whether an audit of prices as a ray rules out every plan in exact arithmetic.</summary>
    public static bool IsRigorous(Audit audit) => audit.Value + audit.Charge < -LeastGain;

    /// <summary>Why an audited ray with some gain proves nothing; or null. The failure completes "The ray …".</summary>
    public static string? Fault(Audit audit, double gain, string failure)
    {
        foreach ((double size, string group, int row, double time) in audit.Violations)
        {
            if (!(size <= Tolerance))
                return Invariant($"{group}[{row}] is violated by the ray, by {size:0.0e0} of its terms at t = {time:G6}.");
        }
        return gain is > LeastGain and < double.PositiveInfinity && gain > Margin * audit.Doubt
            ? null
            : Invariant($"The ray {failure}: it gains {gain:G6}, and its residuals may be worth {audit.Doubt:G3}.");
    }

    /// <summary>Limits of zero, but where they mean none.</summary>
    private static Schedule Opened(Schedule limits)
    {
        var values = new Series(limits.Values.Count, limits.Size);
        for (int k = 0; k < values.Data.Length; k++)
            values.Data[k] = limits.Values.Data[k] >= Problem.NoLimit ? Problem.NoLimit : 0;
        return new(limits.Times, values);
    }
}
