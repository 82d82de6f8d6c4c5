using Sccp.Files.Dates;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>Finds the header of a table of schedules, below any preamble. Such a table need not have one.</summary>
internal static class Header
{
    /// <summary>A heading that is asked for outweighs any number of other cells.</summary>
    private const int NameWeight = 100_000;

    /// <summary>Rows of units and the like that may stand between the header and the data, and the header itself.</summary>
    private const int HeaderRows = 3;

    /// <summary>
    /// How much a row looks like the header. Failing that, it counts the numbers and dates, so that separators can be compared.
    /// </summary>
    public static int Score(GridRow row, string[] names)
    {
        bool Has(string name) => row.Filled.Any(column => Headings.Fit(row.TextAt(column), name) > HeadingFit.None);
        int matches = names.Count(Has);
        bool isData = matches == 0 || row.Filled.Any(column => StampParser.Parse(row.Peek(column)) is { HasYear: true, Time: not null });
        return isData ? Values(row) : NameWeight * (matches + (Has("time") ? 1 : 0)) + row.Filled.Count();
    }

    /// <summary>The index of the header among some rows, or -1.</summary>
    /// <param name="rows">The rows of the table.</param>
    /// <param name="names">Headings that it should have. If it has none of them, it is told from the data by its words.</param>
    public static int Find(List<GridRow> rows, string[] names)
    {
        GridRow[] top = [.. rows.Take(Grid.TitleRows)];
        int[] scores = Array.ConvertAll(top, row => Score(row, names));
        if (scores.Max() >= NameWeight)
            return Array.IndexOf(scores, scores.Max());

        GridRow typical = top.MaxBy(Values)!;
        int cells = typical.Filled.Count(), words = Words(typical);
        bool IsDated(GridRow row) => row.Filled.Any(column => StampParser.Parse(row.Peek(column)) is { Time: not null });
        int data = Array.FindIndex(top, row => 2 * row.Filled.Count() >= cells && Values(row) > 0 && (Words(row) <= words || IsDated(row)));
        var above = Enumerable.Range(0, data < 0 ? 1 : data).TakeLast(HeaderRows);
        return above.Where(i => 2 * top[i].Filled.Count() >= cells).OrderByDescending(i => top[i].Filled.Count()).FirstOrDefault(-1);
    }

    private static int Values(GridRow row) => row.Filled.Count(column => IsValue(row.TextAt(column)));

    /// <summary>The cells that could be headings. One that is nearly all digits is rather a value that is wrong.</summary>
    private static int Words(GridRow row) => row.Filled.Select(row.TextAt)
        .Count(text => !IsValue(text) && !Blanks.IsMissing(text) && text.Count(char.IsLetter) > text.Count(char.IsDigit) / 4);

    private static bool IsValue(string text) => TypedNumber.Parse(text) != default || StampParser.Parse(text) is not null;
}
