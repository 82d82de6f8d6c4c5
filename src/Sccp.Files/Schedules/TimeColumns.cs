using Sccp.Files.Dates;
using Sccp.Files.Input;
using Sccp.Files.Tables;

namespace Sccp.Files.Schedules;

/// <summary>What most cells of a column hold.</summary>
internal enum Content
{
    Other,
    Numbers,
    Epoch,

    /// <summary>Dates with no time but midnight.</summary>
    Days,
    Dates,

    /// <summary>Times of day, or days of the week.</summary>
    Clock,
}

/// <summary>Tells the columns of times from the rest, by their first cells.</summary>
internal static class TimeColumns
{
    /// <summary>Enough to outvote a row of units and a few wrong stamps.</summary>
    private const int SampleRows = 30;

    private static readonly string[] WordsForTime = ["time", "date", "stamp", "epoch", "unix", "start"];
    private static readonly string[] WordsForHour =
        ["hour", "hours", "hourending", "he", "stunde", "hora", "ora", "heure", "uur", "period", "settlementperiod", "time"];

    public static Content Of(IEnumerable<string> cells)
    {
        string[] sample = [.. cells.Where(cell => cell.Length > 0).Take(SampleRows)];
        if (sample is ["0", ..])
            return Content.Numbers;
        Content[] all = Array.ConvertAll(sample, Of);
        int Count(params Content[] kinds) => all.Count(kinds.Contains);

        // Some numbers of seconds read as dates too, and some plain numbers; but not all of a column.
        int dates = Count(Content.Days, Content.Dates), numbers = Count(Content.Numbers), epochs = Count(Content.Epoch);
        if (numbers + epochs > 0 && sample.Zip(all).All(cell => cell.Second == Content.Other || PlainNumber.TryParse(cell.First, out _)))
            dates = dates > 2 * (numbers + epochs) ? dates : 0;
        (Content Kind, int Votes)[] tally =
        [
            (Content.Numbers, numbers), (Content.Epoch, epochs), (Count(Content.Dates) > 0 ? Content.Dates : Content.Days, dates),
            (Content.Clock, Count(Content.Clock)),
        ];
        var (kind, votes) = tally.MaxBy(choice => choice.Votes);
        return votes > 0 && 2 * votes >= Count(Content.Other) ? kind : Content.Other;
    }

    public static Content Of(List<GridRow> rows, int column) => Of(rows.Select(row => row.TextAt(column)));

    /// <summary>
    /// The column <c>time</c>, or else the first of dates, or else of times of day. Days are joined to their times of day, where those
    /// are in a column of their own. It is empty if there is no such column.
    /// </summary>
    public static int[] Choose(ScheduleTable table, List<GridRow> rows, int[] taken)
    {
        int named = table.Matches("time").FirstOrDefault(-1);
        Content content = named < 0 ? Content.Clock : Of(rows, named);
        if (content != Content.Clock && !(content == Content.Numbers && IsHourOfDay(rows, named)))
            return WithTimeOfDay(table, rows, named, taken);

        // A column of long numbers is more often one of codes than of times.
        int[] free = [.. Enumerable.Range(0, table.Width).Except(taken)];
        int[] dated = Array.FindAll(free, column => Of(rows, column) is Content.Days or Content.Dates or Content.Epoch);
        int[] spelt = Array.FindAll(dated, column => !Table.IsNumber(rows[rows.Count / 2][column]));
        int[] counted = Array.FindAll(dated, column => column == 0 || Mentions(table.Heading(column), WordsForTime));
        if (spelt.Concat(counted).FirstOrDefault(-1) is >= 0 and var dates)
            return WithTimeOfDay(table, rows, dates, taken);
        return named >= 0 ? [named] : [.. free.Where(column => Of(rows, column) == Content.Clock).Take(1)];
    }

    /// <summary>The one column that a schedule names, with its other half if it holds only days or only times of day.</summary>
    public static int[] Complete(ScheduleTable table, List<GridRow> rows, int column, int[] taken)
    {
        if (Of(rows, column) != Content.Clock)
            return WithTimeOfDay(table, rows, column, taken);
        var days = Enumerable.Range(0, table.Width).Except(taken).Where(other => Of(rows, other) == Content.Days);
        return [.. days.Where(other => !Table.IsNumber(rows[rows.Count / 2][other])).Take(1), column];
    }

    /// <summary>A column of days that come more than once, with the column that tells their rows apart; any other by itself.</summary>
    private static int[] WithTimeOfDay(ScheduleTable table, List<GridRow> rows, int column, int[] taken)
    {
        string[] days = [.. rows.Take(SampleRows).Select(row => row.TextAt(column))];
        if (Of(rows, column) != Content.Days)
            return [column];
        bool repeats = days.Distinct().Count() < days.Length;
        bool TellsTime(int other) => Of(rows, other) switch
        {
            Content.Clock => StampParser.Parse(rows[rows.Count / 2].Peek(other))?.Time is not null,
            Content.Numbers => repeats && WordsForHour.Contains(Headings.Bare(table.Heading(other))),
            _ => false,
        };
        return [column, .. Enumerable.Range(0, table.Width).Except(taken).Where(TellsTime).Take(1)];
    }

    private static Content Of(string cell) => StampParser.Parse(cell) switch
    {
        { HasDate: true } stamp => stamp.Time > 0 || stamp.Length > 0 ? Content.Dates : Content.Days,
        not null => Content.Clock,
        _ when Epoch.Parse(cell) is not null => Content.Epoch,
        _ => TypedNumber.Parse(cell) != default ? Content.Numbers : Content.Other,
    };

    /// <summary>Whether numbers start again, or do not start at 0, as the times of a plan would.</summary>
    private static bool IsHourOfDay(List<GridRow> rows, int column) =>
        rows.Take(SampleRows).Count(row => TypedNumber.Parse(row.TextAt(column)).WithPoint == 0) != 1;

    private static bool Mentions(string heading, string[] words) =>
        Array.Exists(words, word => heading.Contains(word, StringComparison.OrdinalIgnoreCase));
}
