using Sccp.Conic;
using Sccp.Transcription;

namespace Sccp.Methods.Adaptive;

/// <summary>A plan and prices on a mesh, and each interval's share of their gap.</summary>
internal sealed record Round(Mesh Mesh, Course Plan, Course Prices, double[] Shares)
{
    public double Gap => Shares.Sum();

    /// <summary>The part of the gap that further iterations on this mesh would close.</summary>
    public double OwnGap { get; init; }

    /// <summary>Whether the iterations reached their goal.</summary>
    public bool IsAccurate { get; init; }

    /// <summary>Whether the plan and prices are still far enough from the cones' boundaries to go on from.</summary>
    public bool IsCentred { get; init; }

    public static Round Of(Mesh mesh, Course plan, Course prices) => new(mesh, plan, prices, GapShares.Of(mesh, plan, prices));

    /// <summary>The shares less the iterations' own gap, which is spread about evenly and which no cut would narrow.</summary>
    public double[] SharesOfMesh() => Array.ConvertAll(Shares, share => Math.Max(share - 0.9 * OwnGap / Mesh.Count, 0.05 * share));

    /// <summary>
    /// Sets a point of a finer chain to the plan and prices. Some of the round before is mixed in: it is as feasible, and it lifts the
    /// variables that are too near their bounds to make way for a new switch.
    /// </summary>
    public void CarryOver(Chain chain, Round? before, Iterate start)
    {
        double share = before is { Gap: > 0 } && Gap > 0 ? Math.Min(0.5, 0.7 * Gap / before.Gap) : 0;
        Blend latest = new(1 - share, Plan, Prices);
        chain.SetPoint(start, share > 0 ? [latest, new(share, before!.Plan, before.Prices)] : [latest]);
        if (!IsCentred)
            StartingPoint.Loosen(chain.Program, start, Gap);
    }
}
