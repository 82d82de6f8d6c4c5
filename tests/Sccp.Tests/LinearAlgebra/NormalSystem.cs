using MathNet.Numerics.LinearAlgebra;
using Sccp.LinearAlgebra;

namespace Sccp.Tests.LinearAlgebra;

/// <summary>Seeded normal equations, shaped like those of discretised problems, and the matrix that they stand for.</summary>
internal sealed class NormalSystem(int seed)
{
    private readonly Random random = new(seed);
    private readonly List<Panel> panels = [];
    private readonly List<MatrixEntry> entries = [];
    private readonly List<int> stages = [];
    private readonly List<bool> negative = [];

    public List<double> Weights { get; } = [];

    public List<double> Diagonal { get; } = [];

    public int Size => stages.Count;

    public NormalStructure Structure =>
        new(Size, [.. panels], [.. entries.Select(e => e.Row)], [.. entries.Select(e => e.Column)], [.. negative], [.. stages]);

    public double[] Entries => [.. entries.Select(entry => entry.Value)];

    /// <summary>Buffers in a row, each served by one of the machines: in turn, or at random if the line is re-entrant.</summary>
    public static NormalSystem Line(int buffers, int machines, int stages, bool reentrant = false, int jumpEvery = int.MaxValue)
    {
        var system = new NormalSystem(buffers + stages);
        var flow = SparseMatrix.FromEntries(buffers, buffers, Enumerable.Range(0, 2 * buffers - 1)
            .Select(k => new MatrixEntry((k + 1) / 2, k / 2, k % 2 == 0 ? 1 : -1)));
        return system.AddStages(flow, SparseMatrix.Identity(buffers), machines, reentrant, stages, jumpEvery);
    }

    /// <summary>
    /// Every activity feeds half of the buffers. The state enters through the identity, or through a matrix of the given density.
    /// </summary>
    public static NormalSystem DenseNetwork(int buffers, int stages, double stateDensity = 0, int jumpEvery = int.MaxValue)
    {
        var system = new NormalSystem(buffers + stages);
        var state = stateDensity > 0 ? system.RandomMatrix(buffers, buffers, stateDensity) : SparseMatrix.Identity(buffers);
        return system.AddStages(system.RandomMatrix(buffers, buffers, 0.5), state, 1 + buffers / 10, true, stages, jumpEvery);
    }

    /// <summary>A static program of unconnected blocks.</summary>
    public static NormalSystem Blocks(int count, int rows, int columns, double density)
    {
        var system = new NormalSystem(count + rows);
        var matrix = system.RandomMatrix(rows, columns, density);
        for (int block = 0; block < count; block++)
            system.AddPanel(matrix, system.AddUnknowns(rows, 0));
        return system;
    }

    public SparseMatrix RandomMatrix(int rows, int columns, double density) => SparseMatrix.FromEntries(rows, columns,
        from row in Enumerable.Range(0, rows)
        from column in Enumerable.Range(0, columns)
        where random.NextDouble() < density
        select new MatrixEntry(row, column, 2 * random.NextDouble() - 1));

    public double[] RandomVector(int length) => [.. Enumerable.Range(0, length).Select(_ => 2 * random.NextDouble() - 1)];

    /// <summary>
    /// Gives each stage a semidefinite term in extra entries, and a negative unknown with the given number of neighbours.
    /// </summary>
    public NormalSystem WithCones(int neighbours)
    {
        foreach (var stage in Enumerable.Range(0, Size).GroupBy(i => stages[i]).ToList())
        {
            int[] members = [.. stage.TakeLast(neighbours)];
            double[] v = RandomVector(members.Length);
            int extra = AddUnknowns(1, stage.Key, isNegative: true);
            for (int i = 0; i < members.Length; i++)
            {
                entries.Add(i % 2 == 0 ? new(extra, members[i], v[i]) : new(members[i], extra, v[i]));
                for (int j = 0; j <= i && i < 4; j++)
                    entries.AddRange(Enumerable.Repeat(new MatrixEntry(members[j], members[i], v[i] * v[j]), 2));
            }
        }
        return this;
    }

    public int AddUnknowns(int count, int stage, bool isNegative = false, double diagonal = 0.01)
    {
        stages.AddRange(Enumerable.Repeat(stage, count));
        negative.AddRange(Enumerable.Repeat(isNegative, count));
        Diagonal.AddRange(Enumerable.Repeat(isNegative ? -1 : diagonal, count));
        return Size - count;
    }

    public void AddPanel(SparseMatrix matrix, int firstRow)
    {
        panels.Add(new(matrix, firstRow, Weights.Count));
        Weights.AddRange(RandomVector(matrix.Columns).Select(Math.Exp));
    }

    /// <summary>S x, straight from the definition of S.</summary>
    public double[] Multiply(double[] x)
    {
        double[] y = [.. x.Select((value, i) => value * Diagonal[i])];
        foreach (var (matrix, firstRow, firstColumn) in panels)
        {
            double[] inner = new double[matrix.Columns];
            foreach (var (row, column, value) in matrix.Entries)
                inner[column] += value * x[firstRow + row];
            foreach (var (row, column, value) in matrix.Entries)
                y[firstRow + row] += value * Weights[firstColumn + column] * inner[column];
        }
        foreach (var (row, column, value) in entries)
        {
            y[row] += value * x[column];
            y[column] += row == column ? 0 : value * x[row];
        }
        return y;
    }

    public Matrix<double> ToDense() =>
        Matrix<double>.Build.DenseOfColumnArrays(Matrix<double>.Build.DenseIdentity(Size).ToColumnArrays().Select(Multiply));

    /// <summary>Stages of [machine rows; balance rows]. A jump is a stage with no rates, and so with no machine rows.</summary>
    private NormalSystem AddStages(SparseMatrix flow, SparseMatrix state, int machines, bool reentrant, int count, int jumpEvery)
    {
        int buffers = flow.Rows;
        var rates = SparseMatrix.FromEntries(machines + buffers, buffers + machines,
        [
            .. flow.Entries.Select(entry => entry with { Row = machines + entry.Row }),
            .. Enumerable.Range(0, buffers)
                .Select(j => new MatrixEntry(reentrant ? random.Next(machines) : j * machines / buffers, j, 0.3)),
            .. Enumerable.Range(0, machines).Select(i => new MatrixEntry(i, buffers + i, 1)),
        ]);
        SparseMatrix toNext = Difference(machines + buffers), toJump = Difference(buffers);
        for (int stage = 0; stage < count; stage++)
        {
            if (IsJump(stage))
                AddUnknowns(buffers, stage);
            else
                AddPanel(rates, AddUnknowns(machines + buffers, stage));
            AddPanel(stage + 1 == count ? state : IsJump(stage + 1) ? toJump : toNext, Size - buffers);
        }
        return this;

        bool IsJump(int stage) => jumpEvery < int.MaxValue && stage % jumpEvery == 0;

        SparseMatrix Difference(int shift) => SparseMatrix.FromEntries(shift + buffers, buffers,
            [.. state.Entries, .. state.Entries.Select(entry => new MatrixEntry(entry.Row + shift, entry.Column, -entry.Value))]);
    }
}
