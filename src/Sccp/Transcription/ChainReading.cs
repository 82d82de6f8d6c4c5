using Sccp.Conic;
using Sccp.LinearAlgebra;

namespace Sccp.Transcription;

/// <summary>
/// Reads a point of a chain's program as a course, and a course as a point. A course that is read shares the point's arrays.
/// </summary>
internal static class ChainReading
{
    /// <summary>A coefficient this large tells a multiplier from its column's dual slack without magnifying the residual.</summary>
    private const double SoundPivot = 0.1;

    public static Course Plan(this Chain chain, Iterate point) => new(
        [.. chain.Rates.ConvertAll(at => new Cell(at.Site, point.X.Memory.Slice(at.Column, chain.Patterns.RateColumns.Columns)))],
        [.. chain.States.ConvertAll(at => new Cell(at.Site, point.X.Memory.Slice(at.Column, chain.Patterns.StateColumns.Columns)))]);

    /// <summary>
    /// The prices. Where a row has a column to itself, its multiplier is taken from that column's dual slack. This lies in its cone
    /// exactly, whereas a small difference of totals P would carry their rounding.
    /// </summary>
    public static Course Prices(this Chain chain, Iterate point)
    {
        StagePatterns patterns = chain.Patterns;
        (SparseMatrix columns, int limits) = (patterns.StateColumns, patterns.RateColumns.Rows);
        int[] own = OwnColumns(patterns);
        Cell[] rates = new Cell[chain.Rates.Count], states = new Cell[chain.States.Count];
        for (int k = 0; k < rates.Length; k++)
        {
            Placement at = chain.Rates[k];
            double[] q = [.. point.Y.Span.Slice(at.Row, limits)];
            for (int i = 0; i < limits; i++)
                q[i] = patterns.CapacitySlacks[i] < 0 ? q[i] : point.Z[at.Column + patterns.CapacitySlacks[i]];
            rates[k] = new(at.Site, point.Z.Memory.Slice(at.Column, patterns.RateColumns.Columns), q);
        }
        for (int k = 0; k < states.Length; k++)
        {
            Placement at = chain.States[k];
            ReadOnlySpan<double> d = patterns.Timeline.D(at.Site.Period);
            ReadOnlySpan<double> after = at.IsLast ? at.After : point.Y.Span[chain.States[k + 1].Row..];
            double[] mass = new double[own.Length];
            for (int i = 0, row = at.Row; i < mass.Length; i++)
            {
                bool dynamic = patterns.Dynamic[i];
                mass[i] = (dynamic && at.Before is not null ? at.Before[i] : point.Y[row++]) - (dynamic && !after.IsEmpty ? after[i] : 0);
                if (own[i] is >= 0 and int j)
                    mass[i] = (point.Z[at.Column + j] + (j < d.Length ? at.Site.Length * d[j] : 0)) / columns.Values[columns.Starts[j]];
            }
            states[k] = new(at.Site, point.Z.Memory.Slice(at.Column, columns.Columns), mass);
        }
        return new(rates, states);
    }

    /// <summary>The totals P at a state site's stage: its multipliers, less those of the static rows.</summary>
    public static double[] Totals(this Chain chain, Iterate point, int state)
    {
        double[] totals = new double[chain.Patterns.Dynamic.Length];
        for (int i = 0; i < totals.Length; i++)
            totals[i] = chain.Patterns.Dynamic[i] ? point.Y[chain.States[state].Row + i] : 0;
        return totals;
    }

    /// <summary>
    /// Sets a point to a blend of plans and prices that were found on other meshes. Every constraint is linear between their
    /// cells, so if they are strictly feasible and this mesh is finer, so is the point.
    /// </summary>
    public static void SetPoint(this Chain chain, Iterate point, params ReadOnlySpan<Blend> parts)
    {
        // A fresh page that is read before it is written faults twice.
        point.Clear();
        foreach (Blend part in parts)
            Add(chain, part, point);
        bool[] dynamic = chain.Patterns.Dynamic;
        for (int k = chain.States.Count - 1; k >= 0; k--)
        {
            if (chain.States[k].IsLast)
                continue;
            Span<double> totals = point.Y[chain.States[k].Row..], later = point.Y[chain.States[k + 1].Row..];
            for (int i = 0; i < dynamic.Length; i++)
                totals[i] += dynamic[i] ? later[i] : 0;
        }
    }

    /// <summary>Adds a share of a plan and prices to a point, with masses of dP in place of the totals P.</summary>
    private static void Add(Chain chain, Blend part, Iterate point)
    {
        (double share, Course plan, Course prices) = part;
        foreach (Placement at in chain.Rates)
        {
            Course.Collect(share, plan.Rates, at.Site, point.X[at.Column..], []);
            Course.Interpolate(share, prices.Rates, at.Site, point.Z[at.Column..], point.Y.Slice(at.Row, chain.Patterns.RateColumns.Rows));
        }
        int impulse = prices.States.Length - 1;
        for (int k = chain.States.Count - 1; k >= 0; k--)
        {
            Placement at = chain.States[k];
            Span<double> z = point.Z[at.Column..], y = point.Y.Slice(at.Row, chain.Patterns.Dynamic.Length);
            Course.Interpolate(share, plan.States, at.Site, point.X[at.Column..], []);
            Course.Collect(share, prices.States, at.Site, z, y);
            for (; impulse >= 0 && !at.Site.Follows(prices.States[impulse].Site); impulse--)
            {
                if (prices.States[impulse].Site.Length == 0)
                    Course.Add(share, prices.States[impulse], z, y);
            }
        }
    }

    /// <summary>For each row of K1, a column that touches no other, or −1. Slacks come last, and so win.</summary>
    private static int[] OwnColumns(StagePatterns patterns)
    {
        int[] own = Indices.Filled(patterns.Dynamic.Length, -1);
        for (int j = 0; j < patterns.StateColumns.Columns; j++)
        {
            if (patterns.StateColumns.RowsOf(j) is [int row] && Math.Abs(patterns.StateColumns.ValuesOf(j)[0]) >= SoundPivot)
                own[row] = j;
        }
        return own;
    }
}
