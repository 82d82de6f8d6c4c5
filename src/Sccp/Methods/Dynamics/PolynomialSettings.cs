namespace Sccp.Methods.Dynamics;

/// <summary>The thresholds of the <see cref="PolynomialMethod"/>.</summary>
internal static class PolynomialSettings
{
    /// <summary>The degree of curved controls. Higher ones gain little, as optimal controls have corners.</summary>
    public const int CurvedDegree = 3;

    /// <summary>Where the data alone make this many intervals, they are short, and lower degrees serve at far less cost.</summary>
    public const int LongMesh = 400;

    /// <summary>With more rows than this, prices of a higher degree than the plan's cost more than the intervals that they save.</summary>
    public const int ManyRows = 40;

    /// <summary>A first mesh for curved controls has at least this many intervals.</summary>
    public const int FewestIntervals = 4;

    /// <summary>Fast dynamics cut the first mesh into at most this many intervals. Their response within one is exact anyway.</summary>
    public const int MostOpeningIntervals = 32;

    /// <summary>The share of the gap asked for that each program may leave.</summary>
    public const double ProgramShare = 0.05;

    /// <summary>No program is solved less accurately than this, which costs an iteration or two and keeps noise out of plans.</summary>
    public const double LoosestAccuracy = 1e-7;

    /// <summary>But with curved controls, which show no noise, a round may leave this share of the gap that it began with.</summary>
    public const double RoundShare = 1e-4;

    /// <summary>The relative gap to which a given mesh, or the shortened mesh of a plan in steps, is solved.</summary>
    public const double ExactAccuracy = 1e-10;

    /// <summary>A round aims at this share of the gap asked for, so that the next seldom just misses it.</summary>
    public const double AimShare = 0.4;

    /// <summary>A round aims at no less than this share of the present gap, as its shares say little of a much finer mesh.</summary>
    public const double BoldestAim = 0.02;

    /// <summary>A round that leaves more than this share of the gap has cut in the wrong places.</summary>
    public const double Stall = 0.7;

    /// <summary>
    /// A switch that belongs a quarter of the way into an interval hides this share of its prices times the slacks beside it.
    /// </summary>
    public const double HiddenShare = 1.0 / 16;

    /// <summary>Prices from the plan alone are given up for a program's if they leave a gap of over this share of the cost.</summary>
    public const double RoughCompletion = 0.05;

    /// <summary>Steps are given up when they are forecast to need this many times the intervals that the mesh began with.</summary>
    public const double MostStepGrowth = 8;

    /// <summary>But they are kept while they need no more than this many.</summary>
    public const int FewSteps = 100;

    /// <summary>A plan that changes at this many nodes in a row is a staircase, which stands for a curve.</summary>
    public const int FewestStairs = 10;

    /// <summary>A change below this share of its control's size is noise, and no stair.</summary>
    public const double LeastStair = 1e-6;

    /// <summary>How often a plan in steps is shortened. Each solve sharpens its switches, so that the next may drop more nodes.</summary>
    public const int MostShortenings = 3;

    /// <summary>After a stall, an interval beside a break is cut at one of this many parts from it.</summary>
    public static readonly int[] LayerParts = [8, 64];

    /// <summary>But not if it is under this share of the horizon, where rounding would spoil what it gains.</summary>
    public const double ThinnestLayer = 1e-5;

    /// <summary>The rounds in a row that may pass without progress.</summary>
    public const int Patience = 5;

    /// <summary>
    /// The meshes without a plan or without prices after which their absence is investigated, and after which it is accepted.
    /// </summary>
    public const int MissesBeforeDiagnosis = 1, MostMisses = 8;

    /// <summary>A mesh of more intervals than this is not widened further in search of a first plan, or of first prices.</summary>
    public const int MostWidened = 1000;

    /// <summary>The rounds that may be lost to magnified rounding errors. Those differ from mesh to mesh, so one may be lucky.</summary>
    public const int MostLostRounds = 3;

    /// <summary>How often the units may be corrected.</summary>
    public const int MostRescalings = 4;

    /// <summary>Steps that differ by less than this share of their control's size are tried as one.</summary>
    public const double SameStep = 1e-4;
}
