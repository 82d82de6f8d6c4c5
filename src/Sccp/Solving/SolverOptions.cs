namespace Sccp;

/// <summary>How a plan and its prices are found.</summary>
public enum SolveMethod
{
    /// <summary>One interior-point run gives both bounds, on a partition that is cut where the gap is.</summary>
    Adaptive,

    /// <summary>The method of Wang, Zhang and Yao: the primal and the dual are solved apart, on even partitions that double.</summary>
    Paper,

    /// <summary>
    /// Weiss's simplex method, which gives the exact switching times and prices. It takes linear problems whose data are constant.
    /// </summary>
    Simplex,

    /// <summary>Whichever method should be the fastest for the problem and the gap. If that fails, the adaptive one goes on.</summary>
    Automatic,
}

/// <summary>What to solve for, and with what means.</summary>
public sealed record SolverOptions
{
    /// <summary>The relative gap that is asked for when no gap is given.</summary>
    public const double DefaultGap = 1e-4;

    /// <summary>The most intervals that a partition may have.</summary>
    public const int MaxIntervals = Problems.TimeAxis.MostIntervals;

    /// <summary>The highest degree that rates may be given.</summary>
    public const int MaxDegree = 8;

    private const int MaxThreads = 4096;

    /// <summary>The method. The default is <see cref="SolveMethod.Automatic"/>.</summary>
    public SolveMethod Method { get; init; } = SolveMethod.Automatic;

    /// <summary>Stop when (upper − lower) / max(|lower|, |upper|) is at most this.</summary>
    public double? Gap { get; init; }

    /// <summary>Stop when upper − lower is at most this. If both gaps are given, meeting either ends the solve.</summary>
    public double? AbsoluteGap { get; init; }

    /// <summary>With the paper's method and an absolute gap D, solve the one partition of ⌈TΓ/2D⌉ intervals.</summary>
    public bool APriori { get; init; }

    /// <summary>
    /// Solve one even partition of this many intervals, cut further where the data change, and neither refine nor shorten it.
    /// </summary>
    public int? Intervals { get; init; }

    /// <summary>
    /// Rates are polynomials of up to this degree on each interval. By default they are steps for a separated model, and the solver
    /// chooses for any other. It applies to a formulation; <c>Solver.Solve</c> always gives steps.
    /// </summary>
    public int? Degree { get; init; }

    /// <summary>Return the best certified plan after this long.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The number of threads. The default is one for each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>
    /// A solution of a similar problem with the same sizes, to start from. If its horizon is longer, the two are taken
    /// to end together, as when the rest of a plan is solved again.
    /// </summary>
    public Solution? WarmStart { get; init; }

    /// <summary>Receives the certified bounds whenever they close.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>
    /// Receives a line of text for each mesh, iteration and recovery, one call at a time. The lines are for people, and their form
    /// may change between releases.
    /// </summary>
    public Action<string>? Log { get; init; }

    /// <summary>Whether only the prices will be read, so that the plan need not be made decisive.</summary>
    internal bool WantsPricesOnly { get; init; }

    /// <summary>What is wrong with these options, or null.</summary>
    internal string? Mistake() => this switch
    {
        { Gap: not (null or (>= 0 and < double.PositiveInfinity)) } => "Gap must be a finite number, 0 or more.",
        { AbsoluteGap: not (null or (>= 0 and < double.PositiveInfinity)) } => "AbsoluteGap must be a finite number, 0 or more.",
        { Intervals: < 1 or > MaxIntervals } => $"Intervals must be from 1 to {MaxIntervals}.",
        { Degree: < 0 or > MaxDegree } => $"Degree must be from 0 to {MaxDegree}.",
        { Threads: < 1 or > MaxThreads } => $"Threads must be from 1 to {MaxThreads}.",
        { TimeLimit.Ticks: < 0 } => "TimeLimit must not be negative.",
        _ when !Enum.IsDefined(Method) => "Method must be Automatic, Adaptive, Simplex or Paper.",
        { Method: SolveMethod.Simplex, Intervals: not null } => "The simplex method finds its own intervals. Leave Intervals unset.",
        { APriori: true, Intervals: not null } => "APriori and Intervals both choose the partition. Set one of them.",
        { APriori: true } and not { Method: SolveMethod.Paper, AbsoluteGap: > 0 } =>
            "APriori needs the paper's method and an AbsoluteGap above 0.",
        _ => null,
    };
}
