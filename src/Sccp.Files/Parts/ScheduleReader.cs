using System.Collections.Immutable;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Parts;

/// <summary>Reads vectors and the schedules that may stand in their place.</summary>
internal sealed class ScheduleReader(ValueReader values, LinkedFiles files, double horizon)
{
    private ScheduleTables? tables;
    private long numbers;

    public static string[] Keys => ["times", "values"];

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
        WrittenSteps? steps = node switch
        {
            Mapping map when map["file"] is not null => (tables ??= new(values, files)).Read(map, name),
            Mapping map => Inline(map, name),
            _ => new([new Number(node.Place, 0)], [node]),
        };
        if (steps is null)
            return null;

        double[] times = Times(steps.Times);
        int kept = 1;
        while (kept < times.Length && !(times[kept] > horizon))
            kept++;
        CheckSize(node.Place, numbers += (long)kept * (extent.Size ?? 0));

        var rows = new Series(kept, extent.Size ?? 0);
        for (int i = 0; i < times.Length; i++)
            Fill(i < kept ? rows.Row(i) : [], steps.Values[i], name, extent, allowed, steps.Scale);
        return values.Findings.ErrorCount == errors ? new(ImmutableArray.Create(times, 0, kept), rows) : null;
    }

    /// <summary>A vector that cannot change over time.</summary>
    public double[]? Vector(Node? node, string name, Extent extent)
    {
        if (node is not Mapping)
            return Read(node, name, extent)?.Values.Data;
        values.Mismatch(node, name, "a list or one number", "It cannot change over time.");
        return null;
    }

    private WrittenSteps? Inline(Mapping map, string name)
    {
        Fields fields = values.Map(map, $"the schedule of {name}", Keys)!;
        Node[]? times = values.List(fields.Required("times"), "'times'"), levels = values.List(fields.Required("values"), "'values'");
        if (times is null || levels is null)
            return null;
        if (times.Length == levels.Length && times.Length > 0)
            return new(times, levels);
        Times(times);
        string counts = $"{Spelling.Count(times.Length, "time")} and {Spelling.Count(levels.Length, "value")}";
        values.Findings.Error(map.Place, $"The schedule of {name} has {counts}. Give one value for each time, from 0 on.");
        return null;
    }

    private double[] Times(Node[] nodes)
    {
        double[] times = new double[nodes.Length];
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = values.Number(nodes[i], "each time") ?? double.NaN;
            if (i == 0 && Math.Abs(times[0]) > 0)
                values.Mismatch(nodes[0], "the first time of a schedule", "0", "Add a value that holds from 0.");
            if (i > 0 && times[i] <= times[i - 1])
            {
                string order = $"{Spelling.Show(times[i])} follows {Spelling.Show(times[i - 1])}";
                values.Findings.Error(nodes[i].Place, $"Times must rise, but {order}. Put them in order, each once.");
            }
        }
        return times;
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

/// <summary>The times of a schedule and the value from each on, as they are written.</summary>
internal sealed record WrittenSteps(Node[] Times, Node[] Values, double Scale = 1);
