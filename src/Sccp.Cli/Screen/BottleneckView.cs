namespace Sccp.Cli.Screen;

/// <summary>The resources that hold the plan back: when they do, and what more of each is worth.</summary>
internal sealed class BottleneckView(Result result, Terminal terminal)
{
    private const int MostPeriods = 2, MostDatedPeriods = 1;

    private readonly Bottleneck[] shown = [.. result.Bottlenecks.Take(Math.Clamp(terminal.Height / 8, 3, 6))];

    public int Lines => shown.Length == 0 ? 0 : shown.Length + 2;

    public void Write()
    {
        if (shown.Length == 0)
            return;
        int all = result.Bottlenecks.Length;
        string heading = shown.Length < all ? $"Bottleneck ({shown.Length} of {all})" : "Bottleneck";
        terminal.Out.WriteLine();
        new TextTable(
            Column.OfNames(heading, shown.Select(limit => limit.Resource)),
            new("worth of capacity", Array.ConvertAll(shown, limit => Figures.Of(limit.Worth, 4))),
            new("when", Array.ConvertAll(shown, When), IsText: true)).Write(terminal);
    }

    private string When(Bottleneck limit)
    {
        int most = result.Formulation.Calendar is null ? MostPeriods : MostDatedPeriods;
        var periods = limit.Periods.Take(most).Select(new TimeLabels(result.Formulation).Of);
        int others = limit.Periods.Length - most;
        return string.Join(", ", others > 0 ? periods.Append($"{others} more") : periods);
    }
}
