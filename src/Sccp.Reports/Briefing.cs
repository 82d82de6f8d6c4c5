namespace Sccp.Reports;

/// <summary>What a planner reads first: what to do now, and what holds the plan back.</summary>
internal sealed class Briefing(HtmlWriter html, Result result, double? shift)
{
    private const int MostLimits = 5, MostSteps = 4, MostItems = 6;

    /// <summary>A plan with more rates than this is not told rate by rate, nor one with more steps step by step.</summary>
    private const int FewRates = 12, FewSteps = 24;

    /// <summary>The share of a rate's peak below which it is idle.</summary>
    private const double Slight = 1e-3;

    private readonly Wording words = new(result.Formulation);

    public void Write()
    {
        html.Write($"""<div class="briefing">""");
        if (result.Formulation.Kind == FormulationKind.Network)
            WriteNow();
        if (result.Limits.Length > 0)
            WriteLimits();
        html.Write($"</div>");
    }

    private void WriteNow()
    {
        html.Write($"""<section id="now"><h2>What to do now</h2>""");
        if (result.Rates.Count <= FewRates || !WriteBottlenecksWork())
            WriteFirstSteps();
        if (ComingChanges.Of(result, words) is { } changes)
            html.Write($"""<p class="hint">{changes}</p>""");
        html.Write($"</section>");
    }

    private void WriteFirstSteps()
    {
        double[] least = [.. result.Rates.Select(rate => Slight * rate.Values.Max(Math.Abs))];
        string when = Wording.Heading("When", Undated(words.Time));
        string what = Wording.Heading("Mean rates", words.Time is null ? null : words.Rate);
        html.Write($"""<table class="steps"><tr><th>{when}</th><th>{what}</th></tr>""");
        foreach (Period period in FirstPeriods(least))
        {
            double[] rates = [.. result.Rates.Select(rate => rate.Mean(period.Start, period.End))];
            int[] running = Running(period, least);
            html.Write($"<tr><th>{words.Of(period)}</th><td>");
            foreach (int j in running.Length > MostItems ? running.OrderByDescending(j => Math.Abs(rates[j])).Take(MostItems) : running)
                html.Write($"<span>{result.Rates[j].Name} <strong>{Digits.Text(rates[j], 4)}</strong>{Price(j, period)}</span>");
            if (running.Length > MostItems)
                html.Write($"<span>and {running.Length - MostItems} more</span>");
            else if (running.Length == 0)
                html.Write($"<span>wait</span>");
            html.Write($"</td></tr>");
        }
        html.Write($"</table>");
    }

    /// <summary>A price that changes is the reason for running just now. It is the mean over the units that are run.</summary>
    private string Price(int activity, Period period)
    {
        if (result.Formulation.Outline?.Activities[activity].Cost is not { IsConstant: false } cost)
            return "";
        Curve rate = result.Rates[activity];
        double[] cuts = [period.Start, .. result.Grid.Cuts.Where(time => time > period.Start && time < period.End), period.End];
        double paid = cuts.Zip(cuts.Skip(1), (from, to) => cost.At((from + to) / 2) * rate.Mean(from, to) * (to - from)).Sum();
        double mean = paid / (rate.Mean(period.Start, period.End) * (period.End - period.Start));
        return $" {(mean < 0 ? "earning" : "costing")} {Digits.Text(Math.Abs(mean), 3)} each";
    }

    /// <summary>The first few shifts, or the first few stretches in which the same activities run.</summary>
    private List<Period> FirstPeriods(double[] least)
    {
        if (shift is not null || result.Times.Length <= FewSteps)
            return [.. result.Periods(shift).Take(MostSteps)];
        List<(Period Period, int[] Running)> stretches = [];
        foreach (Period step in result.Periods())
        {
            int[] running = Running(step, least);
            if (stretches is [.., var last] && running.SequenceEqual(last.Running))
                stretches[^1] = (last.Period with { End = step.End }, running);
            else if (stretches.Count < MostSteps)
                stretches.Add((step, running));
            else
                break;
        }

        // A mean over the whole plan would not say what to do now.
        return stretches.Count == 1 ? [.. result.Periods().Take(MostSteps)] : stretches.ConvertAll(stretch => stretch.Period);
    }

    private int[] Running(Period period, double[] least) =>
        [.. Enumerable.Range(0, least.Length).Where(j => Math.Abs(result.Rates[j].Mean(period.Start, period.End)) > least[j])];

    private bool WriteBottlenecksWork()
    {
        if (result.Limits.FirstOrDefault(limit => limit.Kind == LimitKind.Resource)?.Name is not { } resource
            || result.Periods(shift).Select(period => result.WorkListOf(resource, period)).FirstOrDefault(list => !list.Items.IsEmpty)
                is not { } first)
            return false;
        int running = result.Rates.Count(rate => rate.Mean(first.Period.Start, first.Period.End) > 0);
        html.Write($"""
            <p>Feed the bottleneck, <strong>{resource}</strong>. In the period {words.Of(first.Period)} it runs:</p>
            <table class="list"><tr><th>By priority</th><th>{Wording.Heading("Amount", words.Amount)}</th><th>Load</th></tr>
            """);
        foreach (var (rank, (activity, amount, share, _)) in first.Items.Take(MostItems).Index())
            html.Write($"<tr><td>{rank + 1}. {activity}</td><td>{Digits.Text(amount, 4)}</td><td>{Digits.Percent(share)}</td></tr>");
        string rest = first.Items.Length > MostItems ? $"And {first.Items.Length - MostItems} more. " : "";
        html.Write($"""
            </table><p class="hint">{rest}In all, {running} of {result.Rates.Count} activities run then.
            <a href="#work">Work lists</a> has every resource.</p>
            """);
        return true;
    }

    private string? Undated(string? unit) => result.Formulation.Calendar is null ? unit : null;

    private void WriteLimits()
    {
        BindingLimit[] shown = [.. result.Limits.Take(MostLimits)];
        bool hasKink = Array.Exists(shown, limit => limit.Loss > limit.Worth);
        bool isMeasured = Array.TrueForAll(shown, limit => limit.Loss is not null);
        html.Write($"""
            <section id="bottlenecks"><h2>What holds the plan back</h2><table class="list">
            <tr><th>Limit</th><th>{Wording.Heading(isMeasured ? "Gain from more" : "Gain at most", words.Cost)}</th>
            """);
        if (hasKink)
            html.Write($"<th>Loss from less</th>");
        html.Write($"""<th class="periods">{Wording.Heading("When", Undated(words.Time))}</th></tr>""");
        foreach (BindingLimit limit in shown)
            WriteLimit(limit, hasKink);
        string rest = result.Limits.Length > MostLimits ? $"And {result.Limits.Length - MostLimits} more. " : "";
        string kink = hasKink ? " Where a little less loses more than a little more gains, the limit is just enough." : "";
        string sizes = shown.Any(limit => result.Choices.ContainsKey(limit.Name)) ? " A chosen size is worth just what it costs." : "";
        html.Write($"""
            </table><p class="hint">{rest}Worths are per unit of a little more, over the whole plan.{kink}{sizes}
            A whole unit may gain less: to test one, change the limit and solve again.</p></section>
            """);
    }

    private void WriteLimit(BindingLimit limit, bool withLoss)
    {
        string kind = limit.Kind switch
        {
            LimitKind.Storage => "room in ",
            LimitKind.Rate => "rate of ",
            LimitKind.LeastRate => "a lower least rate of ",
            LimitKind.Ramp => "ramp of ",
            _ => "",
        };
        if (limit.Kind is LimitKind.Resource or LimitKind.Storage && result.Choices.ContainsKey(limit.Name))
            kind = "size of ";
        html.Write($"<tr><td>{kind}{limit.Name}</td><td>{Digits.Text(limit.Worth, 4)}</td>");
        if (withLoss)
            html.Write($"<td>{(limit.Loss is not { } loss ? "" : double.IsFinite(loss) ? Digits.Text(loss, 4) : "no plan")}</td>");
        html.Write($"""<td class="periods">""");
        int most = result.Formulation.Calendar is null ? 2 : 1;
        foreach (Period period in limit.Periods.Take(most))
            html.Write($"<span>{words.Of(period)}</span>");
        if (limit.Periods.Length > most)
            html.Write($"<span>and {limit.Periods.Length - most} more</span>");
        html.Write($"</td></tr>");
    }
}
