using Sccp.LinearAlgebra;

namespace Sccp.Transcription;

/// <summary>A site with its values: those in the cones, and for prices also the multipliers of its rows.</summary>
internal sealed record Cell(Site Site, ReadOnlyMemory<double> Cones, ReadOnlyMemory<double> Rows = default);

/// <summary>A plan and prices, and their share of a blend.</summary>
internal readonly record struct Blend(double Share, Course Plan, Course Prices);

/// <summary>
/// A plan or prices in continuous time, slacks included, in order of time. A plan's rate cells are amounts spread evenly over their
/// spans, and its state cells are joined by straight lines. For prices it is the other way round: masses of dP, and lines through q.
/// </summary>
internal sealed record Course(Cell[] Rates, Cell[] States)
{
    /// <summary>Adds a multiple of the value at a site's instant of the straight lines through some cells.</summary>
    public static void Interpolate(double factor, Cell[] cells, Site at, Span<double> cones, Span<double> rows)
    {
        (int k, double share) = Locate(cells, at);
        Add(factor * (1 - share), cells[k], cones, rows);
        if (share > 0)
            Add(factor * share, cells[k + 1], cones, rows);
    }

    /// <summary>Adds a multiple of as much of some cells' amounts as falls in a site's span. Cells of length zero are left out.</summary>
    public static void Collect(double factor, Cell[] cells, Site over, Span<double> cones, Span<double> rows)
    {
        for (int k = FirstPast(cells, over.From); k < cells.Length && cells[k].Site.From < over.To; k++)
        {
            Site site = cells[k].Site;
            if (site.Length > 0)
                Add(factor * (Math.Min(site.To, over.To) - Math.Max(site.From, over.From)) / site.Length, cells[k], cones, rows);
        }
    }

    /// <summary>The last cell whose instant is not after a site's, and how far the site is on the way to the next.</summary>
    public static (int Cell, double Share) Locate(Cell[] cells, Site at)
    {
        int low = 0, high = cells.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) >>> 1;
            (low, high) = cells[middle].Site.Follows(at) ? (low, middle - 1) : (middle, high);
        }
        double from = cells[low].Site.Time;
        return (low, low + 1 < cells.Length && at.Time > from ? (at.Time - from) / (cells[low + 1].Site.Time - from) : 0);
    }

    /// <summary>The first cell whose span ends after a time.</summary>
    public static int FirstPast(Cell[] cells, double time)
    {
        int low = 0, high = cells.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = cells[middle].Site.To > time ? (low, middle) : (middle + 1, high);
        }
        return low;
    }

    public static void Add(double factor, Cell cell, Span<double> cones, Span<double> rows)
    {
        Vectors.AddScaled(factor, cell.Cones.Span, cones);
        if (!rows.IsEmpty)
            Vectors.AddScaled(factor, cell.Rows.Span, rows);
    }
}
