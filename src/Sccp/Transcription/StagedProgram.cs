using Sccp.Conic;
using Sccp.LinearAlgebra;

namespace Sccp.Transcription;

/// <summary>A point's rows and columns in a program.</summary>
/// <param name="At">The point.</param>
/// <param name="Row">Its first row.</param>
/// <param name="Column">Its first column.</param>
/// <param name="Before">For a state point that starts a segment, the totals P that stand for the multipliers of its dynamic rows.</param>
/// <param name="After">For a state point that ends a segment, the totals P after it, if they are not zero.</param>
/// <param name="IsLast">Whether a state point is the last of its segment.</param>
internal sealed record Placement(Collocation At, int Row, int Column, double[]? Before = null, double[]? After = null, bool IsLast = false);

/// <summary>
/// The conic program of some segments of stages. It is CP1 or CP2, or the small programs at their ends, according to the points.
/// The variables of a rate point are amounts, hu; the multipliers of its stage are q, and P on the dynamic rows.
/// </summary>
internal sealed class StagedProgram
{
    private readonly List<ColumnBlock> blocks = [];
    private readonly double[] b, c, rowScales;
    private readonly int[] rowStages;
    private readonly ConeKind?[]? impulseCones;
    private readonly double typical;
    private int row, column, stage;

    /// <summary>
    /// Lays out the program. Row tolerances are set for a mesh of the given number of intervals, over which errors add up.
    /// State points of length zero are impulses, with the given cones.
    /// </summary>
    public StagedProgram(
        StagePatterns patterns, SolveContext context, int intervals, ConeKind?[]? impulseCones, params ReadOnlySpan<Segment> segments)
    {
        Patterns = patterns;
        this.impulseCones = impulseCones;
        typical = patterns.Timeline.Horizon / intervals;
        long rows = 0, columns = 0;
        foreach ((List<Stage> stages, double[]? before, _) in segments)
        {
            foreach ((Collocation? rate, Collocation? state) in stages)
            {
                rows += (rate is null ? 0 : patterns.RateColumns.Rows) + (state is null ? 0 : patterns.StateColumns.Rows);
                columns += (rate is null ? 0 : patterns.RateColumns.Columns) + (state is null ? 0 : patterns.StateColumns.Columns);
            }
            rows -= before is null ? 0 : patterns.Dynamic.Length - patterns.StaticRows;
        }
        context.Reserve(rows, columns);
        LongVectors vectors = context.Vectors;
        b = vectors.Fresh(rows);
        c = vectors.Fresh(columns);
        rowScales = vectors.Fresh(rows);
        rowStages = new int[rows];
        foreach (Segment segment in segments)
            Add(segment);
        Program = new([.. blocks], b, c, rowScales, rowStages);
    }

    public StagePatterns Patterns { get; }

    public ConicProgram Program { get; }

    public List<Placement> Rates { get; } = [];

    public List<Placement> States { get; } = [];

    private void Add(Segment segment)
    {
        double[] earlier = new double[Patterns.Dynamic.Length], supply = new double[earlier.Length];
        List<Stage> stages = segment.Stages;
        for (int k = 0; k < stages.Count; k++)
        {
            (Collocation? rate, Collocation? state) = stages[k];
            int firstRow = row;
            if (rate is { } used)
                AddRate(used, withState: state is not null);
            if (state is { } held)
            {
                NextStage following = k + 1 == stages.Count || stages[k + 1].State is null ? NextStage.Nothing
                    : stages[k + 1].Rate is null ? NextStage.State : NextStage.RateAndState;
                bool last = following == NextStage.Nothing;
                Patterns.Timeline.Supply(held, supply);
                var place = new Placement(held, row, column, k == 0 ? segment.PricesBefore : null, last ? segment.PricesAfter : null, last);
                AddState(place, following, Math.Max(rate?.Length ?? 0, typical), earlier, supply);
                (earlier, supply) = (supply, earlier);
            }
            rowStages.AsSpan(firstRow..row).Fill(stage);
            stage += row > firstRow ? 1 : 0;
        }
    }

    private void AddRate(Collocation at, bool withState)
    {
        double length = at.Length > 0 ? at.Length : typical;
        ReadOnlySpan<double> limits = Patterns.Timeline.B(at.Period);
        Rates.Add(new(at, row, column));
        Patterns.Timeline.Weight(at, c.AsSpan(column, Patterns.Data.G.Columns));
        AddBlock(Patterns.Rate(at.Period, withState), length, 1);
        foreach (double limit in limits)
            AddRow(double.IsFinite(limit) ? at.Length * limit : 0, length);
    }

    private void AddState(Placement place, NextStage following, double dynamicScale, double[] earlier, double[] supply)
    {
        Collocation at = place.At;
        States.Add(place);
        Vectors.AddScaled(at.Length, Patterns.Timeline.D(at.Period), c.AsSpan(column));
        if (place.Before is not null)
            Charge(Patterns.StateColumns, -1, place.Before, column);
        bool instant = at.Length == 0 || at.Period == Patterns.Timeline.Periods;
        ColumnPattern pattern = Patterns.State(at.Period, following, open: place.Before is not null, at.Length == 0 ? impulseCones : null);
        AddBlock(pattern, 1, instant ? typical : at.Length);
        for (int i = 0; i < supply.Length; i++)
        {
            if (!Patterns.Dynamic[i])
                AddRow(supply[i], 1);
            else if (place.Before is null)
                AddRow(supply[i] - earlier[i], dynamicScale);
        }
        if (place.After is not null)
            Charge(Patterns.StateColumns, 1, place.After, place.Column);
    }

    private void AddRow(double rightSide, double scale)
    {
        b[row] = rightSide;
        rowScales[row] = scale;
        row++;
    }

    private void AddBlock(ColumnPattern pattern, double primalScale, double dualScale)
    {
        if (pattern.Matrix.Columns > 0)
            blocks.Add(new(pattern, row, column, primalScale, dualScale));
        column += pattern.Matrix.Columns;
    }

    /// <summary>Adds to some columns' objective what fixed prices make of them.</summary>
    private void Charge(SparseMatrix columns, double sign, double[] prices, int firstColumn)
    {
        for (int j = 0; j < columns.Columns; j++)
            c[firstColumn + j] += sign * columns.ColumnDot(j, prices);
    }
}
