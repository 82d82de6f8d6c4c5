using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Preparation;
using Sccp.Problems;

namespace Sccp.Transcription;

/// <summary>What the stage after a state point holds.</summary>
internal enum NextStage { Nothing, State, RateAndState }

/// <summary>
/// The few patterns of columns that all the programs of a problem are made of. A stage's rows are those of K2, then those of K1.
/// A rate point's columns are u, then the slacks of K2; a state point's are x, then the slacks of K1. A row of K1 that G touches is
/// dynamic: it is written as its difference from the stage before, so that no column reaches further than the next stage.
/// </summary>
internal sealed class StagePatterns
{
    private readonly Dictionary<string, ColumnPattern> patterns = [];
    private readonly Dictionary<(NextStage, bool), SparseMatrix> stateMatrices = [];
    private readonly SparseMatrix?[] rateMatrices = new SparseMatrix?[2];
    private readonly Dictionary<int, ColumnPattern> byPeriod = [];

    public StagePatterns(ProblemData data, Timeline timeline)
    {
        Data = data;
        Timeline = timeline;
        Dynamic = new bool[data.G.Rows];
        foreach (int row in data.G.Indices)
            Dynamic[row] = true;
        StaticRows = Dynamic.AsSpan().Count(false);
        (RateColumns, CapacitySlacks) = WithSlacks(data.H, data.K2);
        (StateColumns, BalanceSlacks) = WithSlacks(data.F, data.K1);
    }

    public ProblemData Data { get; }

    public Timeline Timeline { get; }

    public bool[] Dynamic { get; }

    public int StaticRows { get; }

    /// <summary>Whether anything carries over from one instant to the next. If not, impulses are of no use.</summary>
    public bool HasDynamics => StaticRows < Dynamic.Length;

    /// <summary>H beside the slacks of K2.</summary>
    public SparseMatrix RateColumns { get; }

    /// <summary>F beside the slacks of K1.</summary>
    public SparseMatrix StateColumns { get; }

    /// <summary>The rows and columns of one stage, together.</summary>
    public int Lines => RateColumns.Rows + RateColumns.Columns + StateColumns.Rows + StateColumns.Columns;

    /// <summary>Each row's slack column, or −1 for an equality.</summary>
    public int[] CapacitySlacks { get; }

    /// <inheritdoc cref="CapacitySlacks"/>
    public int[] BalanceSlacks { get; }

    public Cone[] RateCones(int period) => Cones(Data.K3, Data.K2, CapacitySlacks, Timeline.B(period), null);

    public Cone[] StateCones(ReadOnlySpan<double> alpha, ConeKind?[]? relaxed) => Cones(Data.K4, Data.K1, BalanceSlacks, alpha, relaxed);

    public ColumnPattern Rate(int period, bool withState)
    {
        int variant = withState ? 1 : 0;
        return Find(variant, period, Timeline.B(period), () => new(rateMatrices[variant] ??= RateMatrix(withState), RateCones(period)));
    }

    /// <summary>
    /// A state point's pattern. An open one starts a segment, and lacks its own dynamic rows. An impulse has the problem's one set of
    /// <paramref name="relaxed"/> cones, from <see cref="Recession"/>.
    /// </summary>
    public ColumnPattern State(int period, NextStage following, bool open, ConeKind?[]? relaxed)
    {
        following = HasDynamics ? following : NextStage.Nothing;
        return Find(2 + (int)following + (open ? 3 : 0) + (relaxed is null ? 0 : 6), period, Timeline.Alpha(period), () =>
        {
            if (!stateMatrices.TryGetValue((following, open), out SparseMatrix? matrix))
                stateMatrices[(following, open)] = matrix = StateMatrix(following, open);
            return new(matrix, StateCones(Timeline.Alpha(period), relaxed));
        });
    }

    private static (SparseMatrix, int[]) WithSlacks(SparseMatrix matrix, Cone[] cones)
    {
        var columns = new ColumnWriter(matrix.Rows, matrix.Count + matrix.Rows);
        for (int j = 0; j < matrix.Columns; j++)
            columns.Add(matrix, j, 0).EndColumn();
        int[] slacks = new int[matrix.Rows];
        int row = 0;
        foreach (Cone cone in cones)
        {
            for (int end = row + cone.Size; row < end; row++)
            {
                slacks[row] = cone.Kind == ConeKind.Zero ? -1 : columns.Columns;
                if (slacks[row] >= 0)
                    columns.Add(row, 1).EndColumn();
            }
        }
        return (columns.ToMatrix(), slacks);
    }

    /// <summary>The cones of some variables and of the slacks after them. The slack of a row that sets no limit is free.</summary>
    private static Cone[] Cones(Cone[] variables, Cone[] rows, int[] slacks, ReadOnlySpan<double> limits, ConeKind?[]? relaxed)
    {
        var cones = new List<Cone>();
        int line = 0;
        foreach (Cone cone in variables)
        {
            for (int end = line + cone.Size; line < end;)
                line += Add(cone, relaxed?[line]);
        }
        line = 0;
        foreach (Cone cone in rows)
        {
            for (int end = line + cone.Size; line < end;)
                line += slacks[line] < 0 ? 1 : Add(cone, double.IsInfinity(limits[line]) ? ConeKind.Free : relaxed?[slacks[line]]);
        }
        return [.. cones];

        int Add(Cone block, ConeKind? instead)
        {
            Cone constraint = block.IsLinear || instead is not null ? ConeLists.Linear(instead ?? block.Kind, 1) : block;
            ConeLists.Append(cones, constraint);
            return constraint.Size;
        }
    }

    /// <summary>Periods share a pattern if the same rows set no limit in them.</summary>
    private ColumnPattern Find(int variant, int period, ReadOnlySpan<double> limits, Func<ColumnPattern> create)
    {
        const int Variants = 14;
        if (byPeriod.TryGetValue(period * Variants + variant, out ColumnPattern? pattern))
            return pattern;
        char[] key = new char[limits.Length + 1];
        for (int i = 0; i < limits.Length; i++)
            key[i] = double.IsInfinity(limits[i]) ? '∞' : '-';
        key[^1] = (char)variant;
        if (!patterns.TryGetValue(new(key), out pattern))
            patterns[new(key)] = pattern = create();
        return byPeriod[period * Variants + variant] = pattern;
    }

    private SparseMatrix RateMatrix(bool withState)
    {
        if (!withState)
            return RateColumns;
        var columns = new ColumnWriter(Data.H.Rows + Data.G.Rows, RateColumns.Count + Data.G.Count);
        for (int j = 0; j < RateColumns.Columns; j++)
        {
            columns.Add(RateColumns, j, 0);
            if (j < Data.G.Columns)
                columns.Add(Data.G, j, Data.H.Rows);
            columns.EndColumn();
        }
        return columns.ToMatrix();
    }

    private SparseMatrix StateMatrix(NextStage following, bool open)
    {
        int[] own = new int[Dynamic.Length];
        int height = 0;
        for (int i = 0; i < own.Length; i++)
            own[i] = open && Dynamic[i] ? -1 : height++;
        int next = height + (following == NextStage.RateAndState ? Data.H.Rows : 0);
        var columns = new ColumnWriter(following == NextStage.Nothing ? height : next + own.Length, 2 * StateColumns.Count);
        for (int j = 0; j < StateColumns.Columns; j++)
        {
            for (int k = StateColumns.Starts[j]; k < StateColumns.Starts[j + 1]; k++)
            {
                int row = StateColumns.Indices[k];
                double value = StateColumns.Values[k];
                if (own[row] >= 0)
                    columns.Add(own[row], value);
                if (Dynamic[row] && following != NextStage.Nothing)
                    columns.Add(next + row, -value);
            }
            columns.EndColumn();
        }
        return columns.ToMatrix();
    }
}
