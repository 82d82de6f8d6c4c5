namespace Sccp.Cli.Screen;

/// <summary>A network's stock, output and time in the system, as a whole and by group.</summary>
internal sealed class TotalsView(Result result, Terminal terminal, int lines)
{
    private const int HeadingLines = 2;

    private readonly GroupTotal[] rows =
        result.Totals is { } whole ? [whole, .. result.Groups.Take(Math.Max(lines - HeadingLines - 1, 0))] : [];

    public int Lines => rows.Length == 0 ? 0 : rows.Length + HeadingLines;

    public void Write()
    {
        if (rows.Length == 0)
            return;
        int groups = rows.Length - 1;
        string heading = groups < result.Groups.Length ? $"Totals ({groups} of {result.Groups.Length})" : "Totals";
        List<Column> columns = [Column.OfNames(heading, rows.Select(row => row.Name))];
        Add("stock now", row => row.Stock?.Values[0]);
        Add("mean", row => row.MeanStock);
        Add("at the end", row => row.Stock?.Values[^1]);
        Add("output", row => row.Output);
        Add("time in system", row => row.TimeInSystem);
        Add("cost", row => row.Cost);
        if (result.Groups.Any(group => group.Utilization is not null))
            AddIfItFits(new("load", Array.ConvertAll(rows, row => row.Utilization is { } share ? Figures.Percent(share) : "")));
        if (result.Groups.Any(group => group is { Stock: null, Work: not null }))
            Add("work", row => row.Work);
        terminal.Out.WriteLine();
        new TextTable([.. columns]).Write(terminal);

        void Add(string name, Func<GroupTotal, double?> figure)
        {
            double?[] values = Array.ConvertAll(rows, row => figure(row));
            string[] texts = Figures.Aligned(Array.ConvertAll(values, value => value ?? 0));
            if (Array.Exists(values, value => value is not null))
                AddIfItFits(new(name, [.. texts.Select((text, i) => values[i] is null ? "" : text)]));
        }

        void AddIfItFits(Column column)
        {
            if (new TextTable([.. columns, column]).Width <= terminal.Width)
                columns.Add(column);
        }
    }
}
