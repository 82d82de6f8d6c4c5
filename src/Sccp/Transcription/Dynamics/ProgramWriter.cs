using System.Runtime.InteropServices;
using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>
/// Writes stages as the dual side of a conic program: minimise b'y + ½y'Hy subject to A'y − c ∈ K*, where y holds the stages' variables.
/// Each Bernstein coefficient of each constraint must lie in its cone, which keeps the whole curve there.
/// </summary>
internal sealed class ProgramWriter
{
    /// <summary>A stage counts as no smaller than this share of an ordinary one, however short or deeply discounted it is.</summary>
    private const double LeastWeight = 1e-4;

    /// <summary>A row of order one that no variable reaches is taken to hold if it misses by no more than this.</summary>
    private const double FixedRowTolerance = 1e-9;

    /// <summary>A cost below this, where ordinary ones are of order one, is taken for zero.</summary>
    private const double NoCost = 1e-13;

    private readonly LocalProblem problem;
    private readonly double[] gradient, scales;
    private readonly int[] stageOf;
    private readonly List<double> offsets = [], shape = [];
    private readonly List<ColumnBlock> blocks = [];
    private readonly List<CurvatureBlock> curvature = [];
    private readonly List<(int State, double Value)> states = [];

    public ProgramWriter(LocalProblem problem, ProgramStage[] stages)
    {
        this.problem = problem;
        int variables = stages[^1].FirstVariable + stages[^1].Response.Variables;
        gradient = new double[variables];
        scales = new double[variables];
        stageOf = new int[variables];
        for (int i = 0; i < stages.Length; i++)
            Write(stages[i], i, i + 1 < stages.Length);
        Program = new([.. blocks], gradient, [.. offsets], scales, stageOf) { Curvature = [.. curvature] };
    }

    public ConicProgram Program { get; }

    /// <summary>The cost when every variable is zero, in the problem's unit of value.</summary>
    public double Constant { get; private set; }

    /// <summary>Whether a row that no variable reaches is broken, so that there is no solution on this mesh.</summary>
    public bool IsContradictory { get; private set; }

    /// <summary>The states that the problem fixes at the start, in their units.</summary>
    public static IEnumerable<(int State, double Value)> FixedStart(LocalProblem problem) => problem.Start
        .Select((value, state) => (State: state, Value: (value ?? 0) / problem.StateSizes[state])).Where(given => given.Value != 0);

    private void Write(ProgramStage stage, int index, bool isLinked)
    {
        (Step[] steps, StageResponse response, int first) = stage;
        double weight = Math.Exp(-problem.Discount * steps[0].Window.From), length = 0;
        int firstColumn = offsets.Count;
        shape.Clear();
        states.Clear();
        if (index == 0)
            states.AddRange(FixedStart(problem));
        for (int s = 0; s < steps.Length; s++)
        {
            Step step = steps[s];
            step.Enter(states);
            step.Series.AddOffsets(step.Phase, step.Window);
            step.Run(states);
            bool flowsOn = step.Kind == StepKind.Flow && s == steps.Length - 1 && isLinked;
            for (int b = 0; b < step.Table.Blocks.Length; b++)
                WriteOffsets(step, step.Table.Blocks[b], response.Spans[s][b], flowsOn);
            AddCosts(step, response, s, weight, gradient.AsSpan(first, response.Variables));
            length += step.Window.Length;
        }

        // A variable that nothing else holds would run away on a cost that is only the rounding of the data.
        foreach (ref double slope in gradient.AsSpan(first, response.Variables))
            slope = Math.Abs(slope) > NoCost * weight ? slope : 0;

        double price = Math.Max(weight, LeastWeight), density = Math.Max(price * length / problem.TimeUnit, LeastWeight);
        if (!response.Patterns.GetAlternateLookup<ReadOnlySpan<double>>().TryGetValue(CollectionsMarshal.AsSpan(shape), out var pattern))
            pattern = response.Patterns[[.. shape]] = PatternOf(steps, response);
        if (pattern.Matrix.Columns > 0)
            blocks.Add(new(pattern, first, firstColumn, PrimalScale: density, DualScale: 1));
        if (response.Hessian is { } hessian)
            curvature.Add(new(hessian, first, weight));
        scales.AsSpan(first, response.Variables).Fill(density);
        scales.AsSpan(first, response.StartStates.Length).Fill(price);
        stageOf.AsSpan(first, response.Variables).Fill(index);

        int count = problem.Start.Length;
        if (!isLinked || count == 0)
            return;
        blocks.Add(new(response.Link(count), first, offsets.Count, PrimalScale: price, DualScale: 1));
        CollectionsMarshal.SetCount(offsets, offsets.Count + count);
        Span<double> ends = CollectionsMarshal.AsSpan(offsets)[^count..];
        ends.Clear();
        foreach ((int state, double value) in states)
            ends[state] = value;
    }

    /// <summary>Writes c for one constraint over a step, and notes in the shape which of its coefficients are written, and how.</summary>
    private void WriteOffsets(Step step, RowBlock block, (int Lowest, int Highest) span, bool flowsOn)
    {
        const int Stride = SeriesSet.MostTerms;
        (Cone cone, int firstRow, PiecewisePolynomial[]? data) = block;
        if (step.Phase.Elimination.IsSolved[firstRow] || step.Series.Rows[firstRow] is [double.PositiveInfinity, ..])
        {
            shape.AddRange([0, 0, 0, 0]);
            return;
        }
        Span<double> series = cone.Size <= 8 ? stackalloc double[cone.Size * Stride] : new double[cone.Size * Stride];
        int degree = span.Highest;
        for (int r = 0; r < cone.Size; r++)
        {
            ReadOnlySpan<double> offset = step.Series.Rows[firstRow + r];
            Span<double> own = series.Slice(r * Stride, Stride);
            offset.CopyTo(own);
            int length = offset.IsEmpty ? 1 : PowerSeries.Economize(own[..offset.Length], StageResponse.Truncation).Length;
            own[length..].Clear();
            degree = Math.Max(degree, length - 1);
        }
        for (int r = 0; r < cone.Size; r++)
            Bernstein.FromPowers(series.Slice(r * Stride, degree + 1));

        // The last coefficient is the next piece's first, unless something jumps between them.
        bool isRepeated = step.To < 1 || (flowsOn && data is not null && !AnyJumps(data, step.Window.To));
        int end = isRepeated && degree > 0 ? degree : degree + 1;
        int begin = !cone.IsLinear ? 0 : span.Lowest > span.Highest ? end : Math.Min(span.Lowest, end);
        foreach (double constant in series[..begin])
            IsContradictory |= (cone.Kind == ConeKind.Free ? Math.Abs(constant) : -constant) > FixedRowTolerance;

        // A limit that is far away is brought near by shrinking its whole row.
        double factor = cone.Kind == ConeKind.Nonnegative ? LawTable.Muting(Math.Min(series[0], series[degree])) : 1;
        shape.AddRange([degree, begin, end, factor]);
        for (int k = begin; k < end; k++)
        {
            for (int r = 0; r < cone.Size; r++)
                offsets.Add(-factor * series[r * Stride + k]);
        }

        static bool AnyJumps(PiecewisePolynomial[] data, double time) => Array.Exists(data, datum => datum.JumpsAt(time));
    }

    private void AddCosts(Step step, StageResponse response, int s, double weight, Span<double> own)
    {
        (double[] points, double[] roots) = response.Quadratures[s];
        Span<double> slope = stackalloc double[points.Length], buffer = stackalloc double[DynamicProblem.MaxDataDegree + 1];
        LawTable table = step.Table;
        for (int row = table.FirstSquare; row < table.Rows; row++)
        {
            if (step.Series.Rows[row].IsEmpty)
                continue;
            for (int g = 0; g < slope.Length; g++)
                slope[g] = roots[g] * PowerSeries.Evaluate(step.Series.Rows[row], points[g]);
            Constant += weight * Vectors.Dot(slope, slope);
            Add(2 * weight, slope, response.Rows[s][row], own);
        }
        Span<double> standing = step.Window.Read(table.Law.Cost.Offset, buffer);
        for (int g = 0; g < slope.Length && standing is not [0]; g++)
            Constant += weight / table.CostSize * roots[g] * roots[g] * PowerSeries.Evaluate(standing, points[g]);
        for (int term = 0; term < table.Costs.Length; term++)
        {
            (int signal, PiecewisePolynomial cost) = table.Costs[term];
            double factor = weight * step.Phase.Units[signal] / table.CostSize;
            if (factor == 0)
                continue;
            Span<double> price = step.Window.Read(cost, buffer);
            ReadOnlySpan<double> amount = step.Series.Signals[signal];
            for (int g = 0; g < slope.Length; g++)
            {
                slope[g] = roots[g] * PowerSeries.Evaluate(price, points[g]);
                Constant += factor * slope[g] * roots[g] * PowerSeries.Evaluate(amount, points[g]);
            }
            Add(factor, slope, response.Costs[s][term], own);
        }

        static void Add(double factor, ReadOnlySpan<double> slope, List<Influence>? line, Span<double> gradient)
        {
            foreach ((int variable, double[] values) in CollectionsMarshal.AsSpan(line))
                gradient[variable] += factor * Vectors.Dot(slope, values);
        }
    }

    /// <summary>The columns of A for the present shape, in the order in which their offsets were written.</summary>
    private ColumnPattern PatternOf(Step[] steps, StageResponse response)
    {
        List<MatrixEntry> entries = [];
        List<Cone> cones = [];
        Span<double> coefficients = stackalloc double[SeriesSet.MostTerms];
        int columns = 0, at = 0;
        for (int s = 0; s < steps.Length; s++)
        {
            foreach ((Cone cone, int firstRow, _) in steps[s].Table.Blocks)
            {
                int degree = (int)shape[at++], begin = (int)shape[at++], end = (int)shape[at++];
                double factor = shape[at++];
                for (int r = 0; r < cone.Size && begin < end; r++)
                {
                    foreach ((int variable, double[] series) in response.Rows[s][firstRow + r] ?? [])
                    {
                        PowerSeries.ToBernstein(series, coefficients[..(degree + 1)]);
                        for (int k = begin; k < end; k++)
                        {
                            if (Math.Abs(coefficients[k]) > StageResponse.Dust)
                                entries.Add(new(variable, columns + (k - begin) * cone.Size + r, factor * coefficients[k]));
                        }
                    }
                }
                for (int k = begin; k < end; k++)
                    ConeLists.Append(cones, cone);
                columns += (end - begin) * cone.Size;
            }
        }
        return new(SparseMatrix.FromEntries(response.Variables, columns, entries), [.. cones]);
    }
}
