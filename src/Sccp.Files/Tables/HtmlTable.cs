using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>Reads the rows of a web page's table. Some sites, Nord Pool's archive among them, export that under the name .xls.</summary>
internal static partial class HtmlTable
{
    /// <summary>As many columns as a spreadsheet has, which is more than any true cell spans.</summary>
    private const int WidestSpan = 1 << 14;

    public static bool Recognizes(string text) =>
        text.AsSpan().TrimStart() is ['<', ..] && text.Contains("<tr", StringComparison.OrdinalIgnoreCase);

    /// <summary>The cells, numbered as a spreadsheet would show them.</summary>
    public static Grid Parse(string text, Source source)
    {
        List<GridRow> rows = [];
        List<Node?> cells = [];
        int line = 0, start = -1, span = 0;
        long total = 0;
        for (Match tag = Tag().Match(text); tag.Success; tag = tag.NextMatch())
        {
            // A cell's end tag may be left out, so any of these tags ends it.
            if (start >= 0)
            {
                string content = WebUtility.HtmlDecode(Markup().Replace(text[start..tag.Index], " "));
                content = string.Join(' ', TextDecoding.Clean(content).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
                cells.Add(content.Length == 0 ? null : new Scalar(new(source, line, cells.Count + 1), content));
                cells.AddRange(new Node?[span - 1]);
                Grid.CheckSize(source.Whole, total += span);
            }

            string name = tag.Groups[1].Value.ToLowerInvariant();
            start = name is "td" or "th" ? tag.Index + tag.Length : -1;
            span = Span().Match(tag.Value) is { Success: true } given
                ? Math.Clamp(int.Parse(given.Groups[1].ValueSpan, CultureInfo.InvariantCulture), 1, WidestSpan)
                : 1;
            if (name is "tr" or "/tr" or "/table")
            {
                if (cells.Exists(cell => cell is not null))
                    rows.Add(GridRow.Of(line, [.. cells]));
                cells.Clear();
                line += name == "tr" ? 1 : 0;
            }
        }
        return new(source, rows);
    }

    [GeneratedRegex(@"<(/?t[rdh]|/table)(?:\s[^<>]*)?>", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Tag();

    [GeneratedRegex(@"colspan\s*=\s*[""']?([0-9]{1,5})", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Span();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex Markup();
}
