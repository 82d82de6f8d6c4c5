using Sccp.Conic;
using Sccp.Transcription;
using static Sccp.Methods.Adaptive.AdaptiveSettings;

namespace Sccp.Methods.Adaptive;

/// <summary>A plan and prices on a mesh, and each interval's share of their gap.</summary>
internal sealed record Round(Mesh Mesh, MeshTrajectory Plan, MeshTrajectory Prices, double[] Shares)
{
    public double Gap => Shares.Sum();

    /// <summary>The part of the gap that further iterations on this mesh would close.</summary>
    public double OwnGap { get; init; }

    /// <summary>Whether the iterations reached their goal.</summary>
    public bool IsAccurate { get; init; }

    /// <summary>Whether iterations have so far been cheap, and none has stalled.</summary>
    public bool IsEasy { get; init; }

    /// <summary>The operations in one iteration, for each interval.</summary>
    public double WorkPerInterval { get; init; }

    /// <summary>Whether the plan and prices are still far enough from the cones' boundaries to go on from.</summary>
    public bool IsCentred => IsAccurate && OwnGap > Carrying.CentredShare * Gap;

    public static Round Of(Mesh mesh, MeshTrajectory plan, MeshTrajectory prices) =>
        new(mesh, plan, prices, GapShares.Of(mesh, plan, prices));

    /// <summary>The shares less the iterations' own gap, which is spread about evenly and which no cut would narrow.</summary>
    public double[] SharesOfMesh() =>
        Array.ConvertAll(Shares, share => Math.Max(share - Cutting.EvenlySpread * OwnGap / Mesh.Count, Cutting.LeastKept * share));

    /// <summary>
    /// Sets a point of a finer program to the plan and prices. Some of the round before is mixed in: it is as feasible, and it lifts the
    /// variables that are too near their bounds to make way for a new switch.
    /// </summary>
    public void CarryOver(StagedProgram staged, Round? before, Iterate start)
    {
        if (before is { Gap: > 0 } && Gap > 0)
        {
            double share = Math.Min(Carrying.MostMixed, Carrying.MixedGap * Gap / before.Gap);
            staged.SetPoint(start, new(1 - share, Plan, Prices), new(share, before.Plan, before.Prices));
        }
        else
        {
            staged.SetPoint(start, new Blend(1, Plan, Prices));
        }
        if (!IsCentred)
            StartingPoint.Loosen(staged.Program, start, Gap);
    }
}
