namespace Sccp.Conic.Narrow;

/// <summary>The thresholds of the solver for narrow programs. Sizes are in scaled units, in which typical data are 1.</summary>
internal static class NarrowSettings
{
    /// <summary>With fewer, a sweep is over before another thread has been of use.</summary>
    public const int FewestStagesPerThread = 2000;

    /// <summary>Each variable starts this far above its lower bound, or halfway to its upper one.</summary>
    public const double StartingValue = 2;

    /// <summary>A level whose range is wider than this is taken to have a limit that it never nears.</summary>
    public const double WidestRange = 1e4;

    /// <summary>The least that a variable starts at for want of capacity.</summary>
    public const double LeastStartingValue = 0.01;

    /// <summary>Each bound's slack × price at the start, before the variable's own cost is added to the price.</summary>
    public const double StartingProduct = 1;

    /// <summary>
    /// Added to 1 / D. Rounding in a pivot grows with the weights of the basic variables, and must not swamp the pivots of rows that
    /// have none, or a small infeasibility stays for good. A larger shift would slow the choice between nearly equal costs.
    /// </summary>
    public const double PrimalShift = 1e-8;

    /// <summary>The least distance of the bound that a free variable is weighed as having.</summary>
    public const double FarBound = 30;

    /// <summary>Added to each pivot, so that rows may be empty or depend on each other.</summary>
    public const double DualShift = 1e-13;

    /// <summary>The diagonal grows by this share, which is more than rounding takes from a pivot.</summary>
    public const double DiagonalShare = 2e-15;

    /// <summary>The share of the way to the nearest bound that a step goes.</summary>
    public const double StepShare = 0.9995;

    /// <summary>A shorter step is lengthened to this, but by no more than that factor: a very short one is no guide.</summary>
    public const double LongEnough = 0.7, MostOverstep = 8;

    /// <summary>The share of itself that a slack or a price keeps in a lengthened step.</summary>
    public const double KeptInOverstep = 0.2;

    /// <summary>Below this mean of slack × price no step is lengthened, so that the rows hold again by the end.</summary>
    public const double LeastProductToOverstep = 1e-7;

    /// <summary>Nor is any after this many iterations, as only plain steps are sure to converge.</summary>
    public const int MostOversteps = 50;

    /// <summary>The mean of slack × price from which the optimal face is guessed.</summary>
    public const double SnappingProduct = 1e-10;

    /// <summary>The mean of slack × price below which rounding rules, and the best face so far must do.</summary>
    public const double LeastProduct = 1e-15;

    /// <summary>The shift of the pivots on the face, where the weights are 0 and 1 and many rows may depend on others.</summary>
    public const double FaceShift = 1e-8;

    /// <summary>A stage has a tie if this much is left in it of a step of about 1 along the face. The shift alone leaves less.</summary>
    public const double TiedStep = 1e-4;

    /// <summary>How far values on the face may miss their bounds and rows. A value that is this near a bound is put on it.</summary>
    public const double FaceTolerance = 1e-11;

    /// <summary>They may also miss by this share of the largest amount, which is a few roundings of it.</summary>
    public const double Rounding = 1e-15;

    /// <summary>
    /// A face that misses by less than the first is not projected onto again, and one that misses by more than the second is wrong.
    /// </summary>
    public const double Exact = 1e-12, Mendable = 1e-6;

    /// <summary>How far reduced costs on the face may miss zero or their sign.</summary>
    public const double PriceTolerance = 1e-10;

    /// <summary>A year of prices takes 20 to 60. A program that needs more is infeasible, unbounded, or too badly scaled.</summary>
    public const int MostIterations = 150;

    /// <summary>The gap of a program that has an optimum does not grow by this factor.</summary>
    public const double Divergence = 1e6;
}
