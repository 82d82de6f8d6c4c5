namespace Sccp.Methods.Adaptive;

/// <summary>
/// The thresholds of the adaptive method. They affect its speed, never what is proved. A round's gap has two parts: the iterations'
/// own, which more iterations close, and the mesh's, which only cuts close.
/// </summary>
internal static class AdaptiveSettings
{
    /// <summary>The rounds in a row that may fail to narrow the gap.</summary>
    public const int Patience = 5;

    /// <summary>A round's gap is believed within this factor of the incumbent's. Further off, its shares describe another point.</summary>
    public const double TrustedRatio = 2;

    /// <summary>When to go past the gap that was asked.</summary>
    public static class Easy
    {
        /// <summary>An iteration of fewer operations than this takes a fraction of a millisecond.</summary>
        public const double Work = 1e7;

        /// <summary>An easy solve goes past the gap by this factor, which leaves room to shorten the plan.</summary>
        public const double Margin = 8;
    }

    /// <summary>How far to iterate on one mesh.</summary>
    public static class Iterating
    {
        /// <summary>The share of the target to which the coarsest mesh is solved: it is often the answer when data change often.</summary>
        public const double CoarsestShare = 0.1;

        /// <summary>Iterating past this multiple of the mesh's expected gap would make the point a poor start for the next mesh.</summary>
        public const double AimPerMeshGap = 1.5;

        /// <summary>
        /// A mesh that takes more than this share of the wanted gap leaves too little for the iterations, and must be cut.
        /// </summary>
        public const double MostForMesh = 0.8;

        /// <summary>Once the iterations' own part is below this share of the gap, the intervals' shares show where to cut.</summary>
        public const double OwnShareToCut = 0.65;

        /// <summary>Each further aim is at most this share of the last, so that it takes at least one iteration.</summary>
        public const double Narrowing = 0.7;

        /// <summary>The share of the gap that the mesh leaves at which to aim, as the mesh's part shifts with the point.</summary>
        public const double ShareOfRest = 0.8;

        /// <summary>The least gap that a run is asked for, in the prepared problem's units.</summary>
        public const double FinestAim = 1e-13;
    }

    /// <summary>How a mesh is cut.</summary>
    public static class Cutting
    {
        /// <summary>A mesh grows by at most this share, and these few more: after a longer leap the old point is a poor start.</summary>
        public const double MostGrowth = 0.5;

        /// <inheritdoc cref="MostGrowth"/>
        public const int ExtraCuts = 4;

        /// <summary>For the same reason a round shrinks the gap by at most this factor.</summary>
        public const double MostShrinking = 8;

        /// <summary>A mesh grows by at least this share, to be worth the analysis of a new program.</summary>
        public const double LeastGrowth = 0.1;

        /// <summary>The share of the wanted gap at which cuts aim, which leaves the rest to the iterations.</summary>
        public const double Aim = 0.7;

        /// <summary>
        /// The most pieces that one interval is cut into. Its switch lies in just one of them, which the next round finds.
        /// </summary>
        public const int MostPieces = 4;

        /// <summary>A cut must gain this much of an average interval's share.</summary>
        public const double LeastGain = 0.05;

        /// <summary>The shortest interval, as a share of the horizon. Rates on a shorter one would be mostly rounding.</summary>
        public const double Shortest = 1e-11;

        /// <summary>The share of the iterations' own gap that is taken to be spread evenly over the intervals.</summary>
        public const double EvenlySpread = 0.9;

        /// <summary>An interval keeps this much of its share in any case, so that some cut is always the best.</summary>
        public const double LeastKept = 0.05;
    }

    /// <summary>How a point passes from one mesh to the next.</summary>
    public static class Carrying
    {
        /// <summary>
        /// A point whose own gap is below this share of the whole is too near the cones' boundaries to go on from as it is.
        /// </summary>
        public const double CentredShare = 0.003;

        /// <summary>A solution on so few intervals is no guide to the next, unless it is well centred.</summary>
        public const int FewIntervals = 4;

        /// <summary>The round before is mixed in until it adds this share to the gap, and is never most of the mix.</summary>
        public const double MixedGap = 0.7, MostMixed = 0.5;
    }

    /// <summary>How a solve starts from the solution of a similar problem.</summary>
    public static class Warm
    {
        /// <summary>A whole cold solve costs about this many iterations on its last mesh, so a warm start gets no more.</summary>
        public const int Iterations = 25;

        /// <summary>The share of the wanted gap that its mesh is fitted to.</summary>
        public const double MeshShare = 0.6;

        /// <summary>The share of the target that its iterations aim at.</summary>
        public const double OwnShare = 0.5;

        /// <summary>Its point is moved inside the cones until the gap is at least this share of the objective.</summary>
        public const double StartingGap = 1e-3;
    }
}
