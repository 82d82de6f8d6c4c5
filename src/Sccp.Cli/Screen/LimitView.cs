using System.Collections.Immutable;

namespace Sccp.Cli.Screen;

/// <summary>The resources, storage and rate limits that hold the plan back: when they do, and what more of each is worth.</summary>
internal sealed class LimitView(Result result, Terminal terminal)
{
    private const int MostPeriods = 2, MostDatedPeriods = 1;

    private readonly ImmutableArray<BindingLimit> all = result.Limits;
    private readonly BindingLimit[] shown = [.. result.Limits.Take(Math.Clamp(terminal.Height / 8, 3, 6))];

    public int Lines => shown.Length == 0 ? 0 : shown.Length + 2 + Cells.Wrap(Advice(), terminal.Width).Count;

    public void Write()
    {
        if (shown.Length == 0)
            return;
        List<Column> columns =
        [
            Column.OfNames(shown.Length < all.Length ? $"Bottleneck ({shown.Length} of {all.Length})" : "Bottleneck", shown.Select(Name)),
            new("worth of capacity", Array.ConvertAll(shown, limit => Figures.Of(limit.Worth, 4))),
        ];
        if (Array.Exists(shown, HasKink))
            columns.Add(new("loss from less", Array.ConvertAll(shown, Loss)));
        var table = new TextTable([.. columns, When(result.Formulation.Calendar is null ? MostPeriods : MostDatedPeriods)]);
        terminal.Out.WriteLine();
        terminal.Say(Advice());
        (table.Width <= terminal.Width ? table : new([.. columns, When(1)])).Write(terminal);
    }

    private static bool HasKink(BindingLimit limit) => limit.Loss > limit.Worth;

    private static string Loss(BindingLimit limit) => limit.Loss switch
    {
        double.PositiveInfinity => "no plan",
        null => "",
        var loss => Figures.Of(loss, 4),
    };

    private string Name(BindingLimit limit) => limit.Kind switch
    {
        LimitKind.Resource or LimitKind.Storage when result.Choices.ContainsKey(limit.Name) => $"{limit.Name} (size)",
        LimitKind.Storage => $"{limit.Name} (room)",
        LimitKind.Rate => $"{limit.Name} (rate)",
        LimitKind.LeastRate => $"{limit.Name} (lower min_rate)",
        LimitKind.Ramp => $"{limit.Name} (ramp)",
        _ => limit.Name,
    };

    private string Advice()
    {
        if (result.Choices.ContainsKey(shown[0].Name))
            return "Worths are per unit of a little more. A chosen size is worth just what it costs.";
        string meaning = Array.Exists(shown, limit => limit.Loss is null)
            ? "A little more gains at most its worth per unit."
            : "Worths are per unit of a little more.";
        string path = shown[0].Kind switch
        {
            LimitKind.Storage => $"buffers.{shown[0].Name}.capacity",
            LimitKind.Rate => $"activities.{shown[0].Name}.max_rate",
            LimitKind.LeastRate => $"activities.{shown[0].Name}.min_rate",
            LimitKind.Ramp => $"activities.{shown[0].Name}.max_ramp",
            _ => $"resources.{shown[0].Name}.capacity",
        };
        string full = $"{meaning} To test a whole unit, use --set {path}=N.";
        bool canQuote = result.Formulation.Kind == FormulationKind.Network && shown[0].Name.All(c => char.IsLetterOrDigit(c) || c == '_');
        return canQuote && Cells.Width(full) <= terminal.Width ? full : $"{meaning} Test a whole unit with --set.";
    }

    private Column When(int most) => new("when", Array.ConvertAll(shown, limit =>
    {
        var periods = limit.Periods.Take(most).Select(new TimeLabels(result.Formulation).Of);
        int others = limit.Periods.Length - most;
        return string.Join(", ", others > 0 ? periods.Append($"{others} more") : periods);
    }), IsText: true);
}
