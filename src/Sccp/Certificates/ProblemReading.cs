using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>A linear row of K1 with a single state, such as a buffer's balance or its capacity.</summary>
/// <param name="Row">The row.</param>
/// <param name="State">The state.</param>
/// <param name="Coefficient">Their entry of F.</param>
/// <param name="IsBalance">Whether the row is an equality, so that the state follows from the rates.</param>
internal readonly record struct LevelRow(int Row, int State, double Coefficient, bool IsBalance);

/// <summary>A problem's data as functions of time, read as a maximisation, and their sizes. Threads may share it.</summary>
internal sealed class ProblemReading
{
    private readonly Ramp supply, weight;
    private readonly Lazy<ImpliedLimits> implied;
    private readonly Lazy<ProblemReading?> relaxed;

    /// <summary>Reads a problem, in which the given controls (K3) and states (K4) stand only for sums of squares.</summary>
    public ProblemReading(Problem problem, ImmutableArray<ConstraintId> squares = default)
    {
        Problem = problem;
        Squares = Epigraph.Of(problem, squares.IsDefault ? [] : squares);
        supply = new(problem.Alpha, problem.A, problem.Horizon, backward: false);
        weight = new(problem.Gamma, problem.C, problem.Horizon, backward: true, Sign);
        LargestCapacity = LargestOf(problem.B, problem.Horizon);
        LargestStateWeight = LargestOf(problem.D, problem.Horizon);
        SupplyUnits = RowUnits(problem.G, problem.F);
        CapacityUnits = RowUnits(problem.H, problem.H);
        Amounts = Measure(Measure(DataScale.Empty, problem.Alpha, 1, SupplyUnits), problem.A, problem.Horizon, SupplyUnits);
        Amounts = Measure(Amounts, problem.B, problem.Horizon, CapacityUnits);
        Costs = Measure(Measure(Measure(DataScale.Empty, problem.Gamma, 1), problem.C, problem.Horizon), problem.D, problem.Horizon);
        Levels = LevelRows(problem);
        IsLinear = Array.TrueForAll<Cone>([.. problem.K1, .. problem.K2, .. problem.K3, .. problem.K4], cone => cone.IsLinear);
        implied = new(() => new(this));
        relaxed = new(() => Shuttles.Relax(this));
    }

    public Problem Problem { get; }

    public double Sign => Problem.Sense == Sense.Maximize ? 1 : -1;

    public bool IsLinear { get; }

    public Epigraph[] Squares { get; }

    public LevelRow[] Levels { get; }

    /// <summary>The size of the data's amounts, counted in units of the controls over the horizon.</summary>
    public DataScale Amounts { get; }

    /// <summary>The size of the data's costs, for a unit that is moved, or held over the horizon.</summary>
    public DataScale Costs { get; }

    /// <summary>What a unit of the controls is in each row of K1.</summary>
    public double[] SupplyUnits { get; }

    /// <summary>What a unit of the controls is in each row of K2.</summary>
    public double[] CapacityUnits { get; }

    // The most that each entry of r, b, w and d comes to, while it is finite.
    public double[] LargestSupply => supply.Largest;

    public double[] LargestCapacity { get; }

    public double[] LargestWeight => weight.Largest;

    public double[] LargestStateWeight { get; }

    public ImpliedLimits Implied => implied.Value;

    /// <summary>The problem with its <see cref="Shuttles"/> relaxed, or else as it is.</summary>
    public ProblemReading Relaxed => relaxed.Value ?? this;

    /// <summary>Copies limits, with +∞ for those that mean none.</summary>
    public static void Limits(ReadOnlySpan<double> given, Span<double> limits)
    {
        for (int i = 0; i < limits.Length; i++)
            limits[i] = given[i] >= Problem.NoLimit ? double.PositiveInfinity : given[i];
    }

    /// <summary>The largest size of each entry up to the horizon, leaving out the limits that mean none.</summary>
    public static double[] LargestOf(Schedule schedule, double horizon)
    {
        double[] largest = new double[schedule.Size];
        for (int k = 0; k < schedule.Times.Length && schedule.Times[k] <= horizon; k++)
        {
            ReadOnlySpan<double> values = schedule.Values[k];
            for (int i = 0; i < values.Length; i++)
                largest[i] = values[i] < Problem.NoLimit ? Math.Max(largest[i], Math.Abs(values[i])) : largest[i];
        }
        return largest;
    }

    /// <summary>The given times and those at which the data change, rising from 0 to the horizon without repeats.</summary>
    public double[] Grid(ImmutableArray<double> times, params ReadOnlySpan<double> more) => TimeAxis.Union(
        [
            .. times, .. more, .. Problem.Alpha.Times, .. Problem.A.Times, .. Problem.B.Times,
            .. Problem.Gamma.Times, .. Problem.C.Times, .. Problem.D.Times,
        ],
        Problem.Horizon);

    /// <summary>r at a time, or just before it, and the size of its terms if there is room for it.</summary>
    public void Supply(double time, bool before, Span<double> r, Span<double> terms = default) => supply.Read(time, before, r, terms);

    /// <summary>w at a time, or just before it, and the size of its terms if there is room for it.</summary>
    public void Weight(double time, bool before, Span<double> w, Span<double> terms = default) => weight.Read(time, before, w, terms);

    /// <summary>For each row, the number nearest to 1 within the range of its coefficients: no outlier among them moves that.</summary>
    private static double[] RowUnits(SparseMatrix matrix, SparseMatrix fallback)
    {
        SparseMatrix rows = matrix.Transpose(), others = fallback.Transpose();
        double[] units = new double[matrix.Rows];
        for (int i = 0; i < units.Length; i++)
        {
            double least = double.PositiveInfinity, most = 0;
            foreach (double entry in rows.ValuesOf(i).IsEmpty ? others.ValuesOf(i) : rows.ValuesOf(i))
            {
                least = double.MinNative(least, Math.Abs(entry));
                most = double.MaxNative(most, Math.Abs(entry));
            }
            units[i] = most > 0 ? Math.Clamp(1, least, most) : 1;
        }
        return units;
    }

    private static LevelRow[] LevelRows(Problem problem)
    {
        SparseMatrix rows = problem.F.Transpose();
        var levels = new List<LevelRow>();
        foreach ((int row, _, ConeKind kind) in ConeLists.Constraints(problem.K1.AsSpan()))
        {
            if (kind is ConeKind.Zero or ConeKind.Nonnegative && rows.RowsOf(row) is [int state])
                levels.Add(new(row, state, rows.ValuesOf(row)[0], kind == ConeKind.Zero));
        }
        return [.. levels];
    }

    private DataScale Measure(DataScale scale, Schedule schedule, double factor, double[]? units = null)
    {
        for (int k = 0; k < schedule.Times.Length && schedule.Times[k] <= Problem.Horizon; k++)
        {
            ReadOnlySpan<double> values = schedule.Values[k];
            for (int i = 0; i < values.Length; i++)
                scale = values[i] is 0 or >= Problem.NoLimit ? scale : scale.With(factor * Math.Abs(values[i]) / (units?[i] ?? 1));
        }
        return scale;
    }
}
