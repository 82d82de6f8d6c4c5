using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>
/// Splits separated text into cells that know their place. It finds the separator, and takes ragged rows and stray quotes.
/// </summary>
internal sealed class CsvParser(string text, Source source, char separator, bool isTrial)
{
    private const string Separators = ",;\t|";
    private const int TrialLength = 1 << 20;

    private int at, line = 1;

    /// <summary>Parses with the separator that a first line <c>sep=;</c> names, or else the one that gives the best header.</summary>
    public static Grid Parse(string text, Source source, Func<GridRow, int> headerScore)
    {
        text = Unwrap(text);
        char separator = text.AsSpan().TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named and not ('\n' or '"'), ..]
            ? named
            : Detect(text[..Math.Min(text.Length, TrialLength)], source, headerScore);
        int marks = text.AsSpan().Count(separator) + text.AsSpan().Count('\n');
        Grid.CheckSize(source.Whole, marks);
        return new(source, [.. new CsvParser(text, source, separator, isTrial: false).Rows(marks + 1)], separator, !text.EndsWith('\n'));
    }

    private static char Detect(string start, Source source, Func<GridRow, int> headerScore)
    {
        char best = ',';
        int bestScore = -1;
        foreach (char candidate in Separators)
        {
            if (!start.Contains(candidate) && candidate != ',')
                continue;
            var trial = new CsvParser(start, source, candidate, isTrial: true);
            int score = trial.Rows(capacity: 0).Take(Grid.TitleRows).Select(headerScore).Append(0).Max();
            if (score > bestScore)
            {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private IEnumerable<GridRow> Rows(int capacity)
    {
        var cells = new CsvCells(text, source, capacity);
        for (; at < text.Length; line++)
        {
            int firstLine = line, first = cells.Count;
            do
                cells.Add(Unguard(Trim(Field(new(source, firstLine, cells.Count - first + 1)))));
            while (at < text.Length && text[at++] == separator);
            if (cells.EndRow(firstLine, first) is { } row)
                yield return row;
        }
    }

    private ReadOnlySpan<char> Field(Place place)
    {
        int start = PastSpaces(at);
        if (start < text.Length && text[start] == '"' && Quoted(start + 1, place) is { } quoted)
            return quoted.Span;
        int length = text.AsSpan(at).IndexOfAny(separator, '\n');
        at = length < 0 ? text.Length : at + length;
        return text.AsSpan(Math.Min(start, at)..at);
    }

    /// <summary>The text up to the closing quote, or null if the cell goes on past it, as in <c>"big" press</c>.</summary>
    private ReadOnlyMemory<char>? Quoted(int start, Place place)
    {
        int close = text.IndexOf('"', start);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
            close = text.IndexOf('"', close + 2);
        if (close < 0)
            return isTrial ? null : throw new InputException(place, "This quote is never closed. Close it. Is the file cut off?");
        int end = PastSpaces(close + 1);
        if (end < text.Length && text[end] != separator && text[end] != '\n')
            return null;
        at = end;
        line += text.AsSpan(start, close - start).Count('\n');
        ReadOnlyMemory<char> inner = text.AsMemory(start..close);
        return inner.Span.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).AsMemory() : inner;
    }

    private int PastSpaces(int from)
    {
        while (from < text.Length && text[from] == ' ' && separator != ' ')
            from++;
        return from;
    }

    /// <summary>An accounting format pads its dash for zero, and nothing else tells that from a dash for a missing value.</summary>
    private static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.TrimStart() is ['-', ' ', ' ', ..] && cell.Trim() is "-"
        ? cell.TrimStart()
        : cell.Trim();

    /// <summary>
    /// A spreadsheet that expects another separator opens each line as one cell, and saves it so, in quotes. This takes those off.
    /// </summary>
    private static string Unwrap(string text)
    {
        static bool IsWrapped(ReadOnlySpan<char> line) => line is ['"', .. var inner, '"'] && inner.Count("\"\"") * 2 == inner.Count('"');
        string first = text[..Math.Max(text.IndexOf('\n'), 0)];
        if (!IsWrapped(first) || !Separators.Any(separator => first.Contains($"{separator}\"\"", StringComparison.Ordinal)))
            return text;
        var lines = text.Split('\n').Select(line => IsWrapped(line) ? line[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal) : line);
        return string.Join('\n', lines);
    }

    /// <summary>Undoes the two ways to make a spreadsheet leave text alone: '=1+1 and ="007".</summary>
    private static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) => cell switch
    {
        ['\'', '=' or '+' or '-' or '@', ..] => cell[1..],
        ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner,
        _ => cell,
    };
}
