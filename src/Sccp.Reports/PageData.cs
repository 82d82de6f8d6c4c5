using System.Collections.Immutable;
using System.Text.Json;

namespace Sccp.Reports;

/// <summary>The JSON that the page's script draws. The writer escapes &lt; and &amp;, so no name can end its element.</summary>
internal static class PageData
{
    public static void Write(Stream stream, Result result, IEnumerable<Panel> panels)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumbers("steps", result.Times.Distinct(), time => time);
        json.WriteStartArray("panels");
        foreach (Panel panel in panels)
            json.WritePanel(panel);
        json.WriteEndArray();
        json.WriteHistory(result.Solution.History);
        json.WriteEndObject();
    }

    private static void WritePanel(this Utf8JsonWriter json, Panel panel)
    {
        json.WriteStartObject();
        json.WriteString("id", panel.Id);
        json.WriteString("style", panel.IsHeatMap ? "heat" : panel.Curves[0].IsStepwise ? "steps" : "lines");
        json.WriteNumber("leading", panel.Leading);
        json.WriteNumbers("times", panel.Curves[0].Times, time => time);
        json.WriteStartArray("curves");
        foreach (Curve curve in panel.Curves)
        {
            var corners = Corners.Of(curve).ToList();
            json.WriteStartObject();
            json.WriteString("name", curve.Name);
            json.WriteNumbers("at", corners, corner => corner.At);
            json.WriteNumbers("values", corners, corner => corner.Value);
            json.WriteEndObject();
            json.Flush();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteHistory(this Utf8JsonWriter json, ImmutableArray<SolveProgress> history)
    {
        json.WriteStartObject("history");
        json.WriteNumbers("seconds", history, point => point.Elapsed.TotalSeconds);
        json.WriteNumbers("lower", history, point => point.LowerBound);
        json.WriteNumbers("upper", history, point => point.UpperBound);
        json.WriteNumbers("gap", history, point => point.Gap);
        json.WriteEndObject();
    }

    private static void WriteNumbers<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Func<T, double?> number)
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
