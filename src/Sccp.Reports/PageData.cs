using System.Collections.Immutable;
using System.Text.Json;

namespace Sccp.Reports;

/// <summary>The JSON that the page's script draws. The writer escapes &lt; and &amp;, so no name can end its element.</summary>
internal sealed class PageData(Utf8JsonWriter json)
{
    private const int AmountDigits = 5;

    /// <summary>The lists of times that curves share, each with its place in the page's own list of them.</summary>
    private readonly OrderedDictionary<ImmutableArray<double>, int> axes = [];

    public static void Write(Stream stream, Result result, IEnumerable<Panel> panels, WorkSheet work)
    {
        using var json = new Utf8JsonWriter(stream);
        var data = new PageData(json);
        json.WriteStartObject();
        data.WriteNumbers("steps", result.Times.Distinct(), time => time);
        data.WriteClock(result.Formulation);
        data.WriteList("panels", panels, data.WritePanel);
        data.WriteList("axes", data.axes.Keys, times => data.WriteNumbers("times", times, time => time));
        data.WriteWork(result, work);
        data.WriteHistory(result.Solution.History);
        json.WriteEndObject();
    }

    private void WriteClock(Formulation formulation)
    {
        json.WriteStartObject("clock");
        json.WriteString("unit", new Wording(formulation).Time);
        if (formulation.Calendar is { } calendar)
        {
            json.WriteString("zone", calendar.Zone);
            json.WriteNumber("origin", calendar.Start.ToUnixTimeMilliseconds());
            json.WriteNumber("milliseconds", calendar.Unit.TotalMilliseconds);
            List<double> changes = [formulation.Start, .. ClockChanges.Within(calendar, formulation.Start, formulation.End)];
            WriteNumbers("changes", changes, time => time);
            WriteNumbers("offsets", changes, time => calendar.DateAt(time).Offset.TotalMilliseconds);
        }
        json.WriteEndObject();
    }

    private void WritePanel(Panel panel)
    {
        json.WriteString("id", panel.Id);
        json.WriteString("style", panel.IsHeatMap ? "heat" : panel.IsInput ? "input" : "lines");
        json.WriteString("unit", panel.Unit);
        json.WriteNumber("leading", panel.Leading);
        WriteList("curves", panel.Curves, curve =>
        {
            // A cell of a heat map is a step's mean, whatever the curve does within it.
            WriteCurve(panel.IsHeatMap ? new(curve.Name, curve.Times, curve.Values) : curve.ToLines());
            if (panel.Guides(curve.Name).ToList() is [_, ..] guides)
                WriteList("guides", guides, guide => WriteCurve(guide.ToLines()));
            json.Flush();
        });
    }

    private void WriteCurve(Curve curve)
    {
        axes.TryAdd(curve.Times, axes.Count);
        var corners = Corners.Of(curve).ToList();
        json.WriteString("name", curve.Name);
        json.WriteBoolean("stepped", curve.IsStepwise);
        json.WriteNumber("axis", axes[curve.Times]);
        WriteNumbers("at", corners, corner => corner.At);
        WriteNumbers("values", corners, corner => corner.Value);
    }

    /// <summary>Each resource's items, as columns: the period, the activity's place among the rates, the amount and the load.</summary>
    private void WriteWork(Result result, WorkSheet work)
    {
        var places = result.Rates.Index().ToDictionary(rate => rate.Item.Name, rate => rate.Index);
        json.WriteStartObject("work");
        json.WriteString("amount", Wording.Heading("Amount", new Wording(result.Formulation).Amount));
        WriteNumbers("times", work.Periods.Take(1).Select(period => period.Start).Concat(work.Periods.Select(p => p.End)), time => time);
        json.WriteStartArray("activities");
        foreach (string name in work.Resources.Length > 0 ? result.Rates.Select(rate => rate.Name) : [])
            json.WriteStringValue(name);
        json.WriteEndArray();
        WriteList("resources", work.Resources, resource =>
        {
            var rows = work.Periods.SelectMany((period, k) => result.WorkListOf(resource, period).Items.Select(item => (k, item))).ToList();
            json.WriteString("name", resource);
            WriteNumbers("periods", rows, row => row.k);
            WriteNumbers("activities", rows, row => places[row.item.Activity]);
            WriteNumbers("amounts", rows, row => Digits.Round(row.item.Amount, AmountDigits));
            WriteNumbers("loads", rows, row => Math.Round(100 * row.item.Share, 1));
        });
        json.WriteEndObject();
    }

    private void WriteHistory(ImmutableArray<SolveProgress> history)
    {
        json.WriteStartObject("history");
        WriteNumbers("seconds", history, point => point.Elapsed.TotalSeconds);
        WriteNumbers("lower", history, point => point.LowerBound);
        WriteNumbers("upper", history, point => point.UpperBound);
        WriteNumbers("gap", history, point => point.Gap);
        json.WriteEndObject();
    }

    private void WriteList<T>(string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private void WriteNumbers<T>(string name, IEnumerable<T> items, Func<T, double?> number)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            if (number(item) is { } value && double.IsFinite(value))
                json.WriteNumberValue(value);
            else
                json.WriteNullValue();
        }
        json.WriteEndArray();
    }
}
