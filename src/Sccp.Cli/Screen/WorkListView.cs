namespace Sccp.Cli.Screen;

/// <summary>What the first bottleneck is to run, in order of priority, in as many of the first steps or shifts as fit.</summary>
internal sealed class WorkListView
{
    private const int HeadingLines = 2, MostRows = 10;

    /// <summary>The most periods that are looked through for one with work in it.</summary>
    private const int MostPeriods = 200;

    private readonly Terminal terminal;
    private readonly TimeLabels labels;
    private readonly List<WorkList> lists = [];
    private readonly int room;

    public WorkListView(Result result, Terminal terminal, double? shift, int lines)
    {
        this.terminal = terminal;
        labels = new(result.Formulation);
        room = Math.Min(lines - HeadingLines, MostRows);
        if (room < 2 || result.Limits.FirstOrDefault(limit => limit.Kind == LimitKind.Resource)?.Name is not { } resource)
            return;
        foreach (Period period in result.Periods(shift).Take(MostPeriods))
        {
            WorkList list = result.WorkListOf(resource, period);
            if (lists.Count > 0 && Rows + list.Items.Length > room)
                break;
            if (!list.Items.IsEmpty)
                lists.Add(list);
        }

        // A resource that has one thing to do at a time needs no list beside a few rates.
        if (lists.TrueForAll(list => list.Items.Length == 1) && result.Rates.Count <= MostRows)
            lists.Clear();
    }

    public int Lines => lists.Count == 0 ? 0 : Math.Min(Rows, room) + HeadingLines;

    private int Rows => lists.Sum(list => list.Items.Length);

    public void Write()
    {
        if (lists.Count == 0)
            return;
        (WorkList List, int Rank, WorkItem Item)[] rows =
            [.. lists.SelectMany(list => list.Items.Select((item, rank) => (list, rank, item))).Take(room)];
        string cut = Rows > room ? $" ({room} of {Rows})" : "";
        terminal.Out.WriteLine();
        new TextTable(
            new($"{lists[0].Resource} runs", [.. rows.Select(row => row.Rank == 0 ? labels.Of(row.List.Period) : "")], IsText: true),
            Column.OfNames($"by priority{cut}", rows.Select(row => $"{row.Rank + 1}. {row.Item.Activity}")),
            new("amount", Figures.Aligned([.. rows.Select(row => row.Item.Amount)])),
            new("load", [.. rows.Select(row => Figures.Percent(row.Item.Share))])).Write(terminal);
    }
}
