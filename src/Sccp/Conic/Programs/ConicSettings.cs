namespace Sccp.Conic;

/// <summary>
/// The thresholds of the interior-point method, for programs whose numbers are of order one. They decide how fast it is and when it
/// gives up, never what is proved: that is the verifier's affair.
/// </summary>
internal static class ConicSettings
{
    /// <summary>How residuals and rays are judged.</summary>
    public static class Measuring
    {
        /// <summary>
        /// A residual this small against the point's largest entry is rounding: a row adds up the errors of several terms.
        /// </summary>
        public const double Rounding = 1e-15;

        /// <summary>No more than this is put down to rounding, or a point that runs away would excuse any residual.</summary>
        public const double MostRounding = 1e-8;

        /// <summary>The largest residual, against the data and not against the point, with which a value can be believed.</summary>
        public const double SoundResidual = 1e-7;

        /// <summary>The share of a value that may be owed to a residual: under the smallest gap that is commonly asked.</summary>
        public const double MostOwedToResidual = 5e-7;

        /// <summary>A smaller value counts as this large in that test, since it is a difference of larger terms.</summary>
        public const double SmallValue = 1e-2;

        /// <summary>A ray is accepted when it rules out every point up to the inverse of this in size.</summary>
        public const double RayTolerance = 1e-9;

        /// <summary>The residuals that a rough run may leave. One step removes so much without leaving the cones.</summary>
        public const double RoughResidual = 1e-3;
    }

    /// <summary>Where a run begins.</summary>
    public static class Starting
    {
        /// <summary>Mehrotra's rule: add half as much again of the cones' centre as a point needs to be interior.</summary>
        public const double ShiftFactor = 1.5;

        /// <summary>The least multiple of the centre that is added to the least-squares point, which knows nothing of the cones.</summary>
        public const double LeastShift = 1e-2;

        /// <summary>The same for a guess, which is worth disturbing as little as rounding allows.</summary>
        public const double LeastShiftOfGuess = 1e-9;

        /// <summary>The share of what a guess's residual is worth by which its gap is widened, to give the first steps room.</summary>
        public const double GapPerResidualWorth = 0.5;
    }

    /// <summary>What the corrector aims at. The centring σ is the share of μ that a full step would leave.</summary>
    public static class Centring
    {
        /// <summary>A point that ends near its goal's gap, and not far past it, is a good start for a finer program.</summary>
        public const double ShareOfGoal = 0.3;

        /// <summary>Even at the goal's gap μ must go on falling, so that the residuals can.</summary>
        public const double Most = 0.8;

        /// <summary>Once accuracy is lost the residuals come first, and they fall fastest with μ.</summary>
        public const double LeastOnceInaccurate = 0.01;

        /// <summary>The embedding's residuals fall only with μ, so it is held back by nothing but this.</summary>
        public const double LeastInEmbedding = 1e-8;

        /// <summary>After a short step the point is too near the boundary, and half of the next is spent on leaving it.</summary>
        public const double AfterShortStep = 0.5;

        /// <summary>A predictor that gets less far than this says little of the true step's curvature, and counts for less.</summary>
        public const double TrustedPredictor = 0.2;

        /// <summary>
        /// Where a program has no interior one of a pair is held at the residual, and a product of μ would blow up the other. So no
        /// linear variable is pushed past this size.
        /// </summary>
        public const double LargeVariable = 100;
    }

    /// <summary>Gondzio's centrality corrections.</summary>
    public static class Correcting
    {
        /// <summary>How far from μ, as a factor, a product may stray before it is corrected.</summary>
        public const double Band = 4;

        /// <summary>A correction aims at this multiple of the present step, and this much more.</summary>
        public const double StepFactor = 1.5, StepIncrement = 0.3;

        /// <summary>A step this long has too little to gain for the price of a solve.</summary>
        public const double LongEnough = 0.9;

        /// <summary>A correction that gains less than this is the last.</summary>
        public const double LeastGain = 0.02;

        /// <summary>A correction costs a solve, so more pay where a factorisation takes more operations for each row and column.</summary>
        public static int Most(double workPerLine) => workPerLine switch { < 100 => 2, < 100_000 => 3, _ => 4 };
    }

    /// <summary>How far to go along a direction.</summary>
    public static class Stepping
    {
        /// <summary>The boundary is sought a little past 1, so that a full step is taken when there is room for it.</summary>
        public const double Overshoot = 1.25;

        /// <summary>The share of the way to the boundary. Curved cones need more room, or the next step is short.</summary>
        public const double LinearShare = 0.99, NonsymmetricShare = 0.95;

        /// <summary>In symmetric cones that are curved the share starts from this, and nears the linear one as steps lengthen.</summary>
        public const double SymmetricShare = 0.9, SymmetricBonus = 0.09;

        /// <summary>A step is short if neither side gets this far. The next then takes only this share of the way.</summary>
        public const double Short = 0.05, ShareAfterShort = 0.8;

        /// <summary>A step that only removes residuals is not centred, so it keeps well away from the boundary.</summary>
        public const double ProjectionShare = 0.5;

        /// <summary>
        /// The share of the residuals' rounding below which no linear variable may fall. Digits below that mean nothing to the
        /// equations, yet a variable made of them blocks every step, and drives its partner out of sight.
        /// </summary>
        public const double LeastVariable = 0.1;
    }

    /// <summary>Which residuals a direction removes, and how accurately. Shares are of the goal's limits.</summary>
    public static class Accuracy
    {
        /// <summary>
        /// A residual under this share is left as it is. Where a program has no interior it is all that keeps some variables positive.
        /// </summary>
        public const double ResidualLeft = 0.5;

        /// <summary>
        /// Prices are often far below their natural size, and are verified at their own, so they get less while all is well.
        /// </summary>
        public const double DualResidualLeft = 0.0005;

        /// <summary>A gap over this multiple of x'z is held by the residuals, which are then removed however small.</summary>
        public const double GapHeldByResiduals = 2;

        /// <summary>A direction's tolerance: this share of the limit, or of the present residual if that is more.</summary>
        public const double ShareOfLimit = 0.1, ShareOfResidual = 1e-5;

        /// <summary>An error over the limit, and over this share of the residual, would undo the residuals for good.</summary>
        public const double HarmfulShareOfResidual = 0.03;

        /// <summary>The tolerance of a step that only removes residuals.</summary>
        public const double ProjectionShareOfLimit = 0.3;
    }

    /// <summary>Iterative refinement. Errors are multiples of the direction's tolerance.</summary>
    public static class Refining
    {
        /// <summary>The most corrections, and the most in a row that may fail to halve the squared error.</summary>
        public const int MostCorrections = 10, Patience = 2;

        /// <summary>A shifted factor is off in several directions, and the error stands still until corrections span them all.</summary>
        public const int MostCorrectionsWhenShifted = 40, PatienceWhenShifted = 20;

        /// <summary>Only an error above this is worth so many.</summary>
        public const double GraveError = 100;

        /// <summary>Every correction is kept, so only a program with fewer rows and columns than this may have so many.</summary>
        public const int MostLinesForMany = 500_000;

        /// <summary>
        /// The predictor is refined too once the unrefined error is this large, and its correction would carry the point out of the
        /// cones within this many steps.
        /// </summary>
        public const double MisleadingError = 1e5, MisleadingSteps = 20;

        /// <summary>Past this error after refinement, arithmetic is what limits progress.</summary>
        public const double LostAccuracy = 10;
    }

    /// <summary>Refinement on a sketch of the matrix.</summary>
    public static class Sketching
    {
        /// <summary>With more passes than these, exact factors would cost less.</summary>
        public const int MostPasses = 60;

        /// <summary>The earlier passes that each one mixes in. More gain little, and each costs two directions of memory.</summary>
        public const int Depth = 3;

        /// <summary>A rough solution has an error that this many times over would not carry the point out of the cones.</summary>
        public const double RoughSteps = 50;

        /// <summary>The weight of the proximal term that keeps a sketch's further unknowns from drowning. Refinement removes it.</summary>
        public const double ProximalWeight = 1e-12;
    }

    /// <summary>The normal equations.</summary>
    public static class Factoring
    {
        /// <summary>The least weight of a free variable. More would drown the other columns of its rows, and less refines slowly.</summary>
        public const double FreeWeight = 1e8;

        /// <summary>
        /// The same in extended precision, over the dual's natural scale. More would turn the rounding of the dual residual into steps.
        /// </summary>
        public const double ExtendedFreeWeight = 1e13;

        /// <summary>In extended precision a free variable also outweighs the heaviest bounded one by this factor.</summary>
        public const double ExtendedFreeLead = 100;

        /// <summary>The share of itself by which a shifted diagonal is enlarged: just above the rounding of its sum.</summary>
        public const double Shift = 1e-14;

        /// <summary>Added to each row's diagonal, so that an empty row has a pivot.</summary>
        public const double LeastPivot = 1e-30;

        /// <summary>The same beside dense columns, since a row that only they reach needs a real pivot.</summary>
        public const double LeastPivotBesideDenseColumns = 1e-10;
    }

    /// <summary>When a run has stalled, and what is tried then.</summary>
    public static class Recovering
    {
        /// <summary>Several times what a run that converges takes.</summary>
        public const int MostIterations = 200;

        /// <summary>The iterations in a row that may make no progress. A given point has less, as moving it inward is cheap.</summary>
        public const int Patience = 12, PatienceFromGivenPoint = 6;

        /// <summary>The same once accuracy is lost, if the best point is within what the caller tolerates.</summary>
        public const int PatienceWhenTolerable = 3;

        /// <summary>Progress is a fall of the distance by this factor. Once accuracy is lost, a slow fall is mostly noise.</summary>
        public const double Progress = 0.9, ProgressOnceInaccurate = 0.7;

        /// <summary>The embedding is growing a ray, and needs no other progress, while its steps and κ over x'z exceed these.</summary>
        public const double RayStep = 0.1, RayKappa = 1e-3;

        /// <summary>
        /// Goals for residuals are stricter than the verifier by more than this, and a restart seldom gains their last digit.
        /// </summary>
        public const double ToleratedResidual = 8;

        /// <summary>
        /// Extended precision is afforded up to so many operations in a factorisation, plus so many for each row and column. An
        /// iteration then costs about ten ordinary ones at most.
        /// </summary>
        public const double ExtendedWork = 1e7, ExtendedWorkPerLine = 2000;

        /// <summary>It runs on one thread and keeps the whole matrix, so larger programs do without.</summary>
        public const int MostLinesExtended = 500_000;

        /// <summary>
        /// Where a factorisation takes more operations than this, extended factors or many corrections cost more than the rest of the
        /// solve. An inaccurate step is then taken, and the next iterations remove its error.
        /// </summary>
        public const double MostWorkToRedo = 3e8;
    }
}
