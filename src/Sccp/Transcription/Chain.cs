using Sccp.Conic;
using Sccp.LinearAlgebra;

namespace Sccp.Transcription;

/// <summary>A site's rows and columns in a program.</summary>
/// <param name="Site">The site.</param>
/// <param name="Row">Its first row.</param>
/// <param name="Column">Its first column.</param>
/// <param name="Before">For a state site that starts a stretch, the totals P that stand for the multipliers of its dynamic rows.</param>
/// <param name="After">For a state site that ends a stretch, the totals P after it, if they are not zero.</param>
/// <param name="IsLast">Whether a state site is the last of its stretch.</param>
internal sealed record Placement(Site Site, int Row, int Column, double[]? Before = null, double[]? After = null, bool IsLast = false);

/// <summary>
/// The conic program of some stretches of stages. It is CP1 or CP2, or the small programs at their ends, according to the sites.
/// The variables of a rate site are amounts, hu; the multipliers of its stage are q, and P on the dynamic rows.
/// </summary>
internal sealed class Chain
{
    private readonly List<ColumnBlock> blocks = [];
    private readonly double[] b, c, rowScales;
    private readonly int[] rowStages;
    private readonly double typical;
    private int row, column, stage;

    /// <summary>
    /// Lays out the program. Row tolerances are set for a mesh of the given number of intervals, over which errors add up.
    /// </summary>
    public Chain(StagePatterns patterns, SolveContext context, int intervals, params ReadOnlySpan<Stretch> stretches)
    {
        (Patterns, typical) = (patterns, patterns.Timeline.Horizon / intervals);
        long rows = 0, columns = 0;
        foreach ((List<Stage> stages, double[]? before, _) in stretches)
        {
            foreach ((Site? rate, Site? state) in stages)
            {
                rows += (rate is null ? 0 : patterns.RateColumns.Rows) + (state is null ? 0 : patterns.StateColumns.Rows);
                columns += (rate is null ? 0 : patterns.RateColumns.Columns) + (state is null ? 0 : patterns.StateColumns.Columns);
            }
            rows -= before is null ? 0 : patterns.Dynamic.Length - patterns.StaticRows;
        }
        context.Reserve(rows, columns);
        LongVectors vectors = context.Vectors;
        (b, c, rowScales, rowStages) = (vectors.Fresh(rows), vectors.Fresh(columns), vectors.Fresh(rows), new int[rows]);
        foreach (Stretch stretch in stretches)
            Add(stretch);
        Program = new([.. blocks], b, c, rowScales, rowStages);
    }

    public StagePatterns Patterns { get; }

    public ConicProgram Program { get; }

    public List<Placement> Rates { get; } = [];

    public List<Placement> States { get; } = [];

    private void Add(Stretch stretch)
    {
        double[] earlier = new double[Patterns.Dynamic.Length], supply = new double[earlier.Length];
        List<Stage> stages = stretch.Stages;
        for (int k = 0; k < stages.Count; k++)
        {
            (Site? rate, Site? state) = stages[k];
            int firstRow = row;
            if (rate is { } used)
                AddRate(used, withState: state is not null);
            if (state is { } held)
            {
                Sequel sequel = k + 1 == stages.Count || stages[k + 1].State is null ? Sequel.Nothing
                    : stages[k + 1].Rate is null ? Sequel.State : Sequel.RateAndState;
                bool last = sequel == Sequel.Nothing;
                Patterns.Timeline.Supply(held, supply);
                var place = new Placement(held, row, column, k == 0 ? stretch.PricesBefore : null, last ? stretch.PricesAfter : null, last);
                AddState(place, sequel, Math.Max(rate?.Length ?? 0, typical), earlier, supply);
                (earlier, supply) = (supply, earlier);
            }
            rowStages.AsSpan(firstRow..row).Fill(stage);
            stage += row > firstRow ? 1 : 0;
        }
    }

    private void AddRate(Site site, bool withState)
    {
        double length = site.Length > 0 ? site.Length : typical;
        ReadOnlySpan<double> limits = Patterns.Timeline.B(site.Period);
        Rates.Add(new(site, row, column));
        Patterns.Timeline.Weight(site, c.AsSpan(column, Patterns.Data.G.Columns));
        AddBlock(Patterns.Rate(site.Period, withState), length, 1);
        foreach (double limit in limits)
            (b[row], rowScales[row++]) = (double.IsFinite(limit) ? site.Length * limit : 0, length);
    }

    private void AddState(Placement place, Sequel sequel, double dynamicScale, double[] earlier, double[] supply)
    {
        Site site = place.Site;
        States.Add(place);
        Vectors.AddScaled(site.Length, Patterns.Timeline.D(site.Period), c.AsSpan(column));
        if (place.Before is not null)
            Charge(Patterns.StateColumns, -1, place.Before, column);
        bool instant = site.Length == 0 || site.Period == Patterns.Timeline.Periods;
        ColumnPattern pattern = Patterns.State(site.Period, sequel, open: place.Before is not null, impulse: site.Length == 0);
        AddBlock(pattern, 1, instant ? typical : site.Length);
        for (int i = 0; i < supply.Length; i++)
        {
            if (!Patterns.Dynamic[i])
                (b[row], rowScales[row++]) = (supply[i], 1);
            else if (place.Before is null)
                (b[row], rowScales[row++]) = (supply[i] - earlier[i], dynamicScale);
        }
        if (place.After is not null)
            Charge(Patterns.StateColumns, 1, place.After, place.Column);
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
