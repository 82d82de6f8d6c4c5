using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Parts;

namespace Sccp.Files.Schedules;

/// <summary>Reads vectors and the schedules that may stand in their place.</summary>
internal sealed class ScheduleReader(ScheduleSources sources, ProblemDates dates, double? horizon, ValueReader values)
{
    private long numbers;

    /// <summary>Whether values may be joined by straight lines.</summary>
    public bool TakesLines { get; set; }

    /// <summary>Lets a vector that is written as a list set a size that no matrix has given.</summary>
    public static void Measure(Node? node, string name, Extent extent)
    {
        Node? vector = node is Mapping map
            ? Array.Find((map["values"] as Sequence)?.Items ?? [], item => item is Sequence) ?? map["columns"]
            : node;
        if (extent.Size is null && vector is Sequence list)
            extent.Agree(list.Items.Length, name, "entry", "entries", vector);
    }

    public static void CheckSize(Place place, long numbers)
    {
        if (numbers > Limits.ScheduleNumbers)
        {
            string limit = $"the limit of {Limits.ScheduleNumbers} numbers (times by entries)";
            throw new InputException(place, $"The vectors and schedules pass {limit}. Use fewer times of change.");
        }
    }

    /// <summary>The schedule, less any steps past the horizon; null if it is left out or wrong.</summary>
    public Schedule? Read(Node? node, string name, Extent extent, Allowed allowed = Allowed.Finite)
    {
        if (node is null)
            return null;
        int errors = values.Findings.ErrorCount;
        Schedule? schedule = node is Mapping map ? Changing(map, name, extent, allowed) : Constant(node, name, extent, allowed);
        return values.Findings.ErrorCount == errors ? schedule : null;
    }

    /// <summary>A vector that cannot change over time.</summary>
    public double[]? Vector(Node? node, string name, Extent extent, Allowed allowed = Allowed.Finite)
    {
        if (node is not Mapping)
            return Read(node, name, extent, allowed)?.Values.Data;
        values.Mismatch(node, name, "a list or one number", "It cannot change over time.");
        return null;
    }

    private Schedule Constant(Node node, string name, Extent extent, Allowed allowed)
    {
        Series rows = NewRows(1, extent, node.Place);
        Fill(rows.Row(0), node, name, extent, allowed, scale: 1);
        return new([0], rows);
    }

    private Schedule? Changing(Mapping map, string name, Extent extent, Allowed allowed)
    {
        if (sources.Open(map, name) is not { } written)
            return null;
        if (written.Form.IsLinear && !TakesLines)
            values.Findings.Error(map["interpolate"]!.Place, $"'{name}' must change in steps. Remove 'interpolate', or write a model.");
        if (written.Form.IsLinear && allowed >= Allowed.UpperLimit)
            allowed = allowed == Allowed.NonnegativeLimit ? Allowed.Nonnegative : Allowed.Finite;
        Timing? timing = new ScheduleTimes(dates, horizon, values).Of(written) is { } all
            ? new UsedRows(written, dates, horizon ?? 0, values.Findings).Of(all)
            : null;

        // What is written out by hand is checked whole, even past the horizon.
        HashSet<int> used = written.IsTable ? [] : [.. timing?.Rows ?? []];
        for (int row = 0; !written.IsTable && row < written.Times.Count; row++)
        {
            if (!used.Contains(row))
                Fill([], written.ValueAt(row), name, extent, allowed, written.Form.Scale);
        }
        if (timing is null)
            return null;

        Series rows = NewRows(timing.Count, extent, map.Place);
        for (int i = 0; i < timing.Count; i++)
        {
            int row = timing.Rows[i];
            if (row != Timing.NoRow && written.Form.Scale * written.PlainAt(row) is { } plain && ValueReader.Allows(plain, allowed))
                rows.Row(i).Fill(plain);
            else
                Fill(rows.Row(i), UsedRows.Value(written, row), name, extent, allowed, written.Form.Scale);
        }
        if (written.Form.IsLinear && timing is { Count: > 1, Times: [< 0 and var before, var next, ..] })
        {
            for (int j = 0; j < rows.Width; j++)
                rows.Row(0)[j] = double.Lerp(rows[0][j], rows[1][j], -before / (next - before));
        }
        return new([0, .. timing.Times[1..]], rows) { IsLinear = written.Form.IsLinear };
    }

    private Series NewRows(int count, Extent extent, Place place)
    {
        CheckSize(place, numbers += (long)count * (extent.Size ?? 0));
        return new(count, extent.Size ?? 0);
    }

    /// <summary>Reads one vector. With an empty <paramref name="row"/> it only checks it.</summary>
    private void Fill(Span<double> row, Node node, string name, Extent extent, Allowed allowed, double scale)
    {
        if (extent.Size == 2 && node is Scalar { Value: null } pair && pair.Text.Split(',') is [var first, var second]
            && PlainNumber.TryParse(first, out _) && PlainNumber.TryParse(second, out _))
        {
            values.Findings.Error(node.Place, $"{node.Description} could be one number or two. Use a point, or write [{pair.Text}].");
            return;
        }
        if (node is not Sequence { Items: var items })
        {
            row.Fill(Entry(node, $"'{name}'", allowed, scale));
            return;
        }
        if (extent.Size is not null)
            extent.Agree(items.Length, name, "entry", "entries", node);
        string what = $"each entry of {name}";
        for (int j = 0; j < items.Length; j++)
        {
            double value = Entry(items[j], what, allowed, scale);
            if (j < row.Length)
                row[j] = value;
        }
    }

    private double Entry(Node node, string what, Allowed allowed, double scale)
    {
        if (scale == 1)
            return values.Number(node, what, allowed) ?? 0;
        return values.AnyNumber(node, what) is { } value ? values.Number(new Number(node.Place, scale * value), what, allowed) ?? 0 : 0;
    }
}
