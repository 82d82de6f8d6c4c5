namespace Sccp.Files.Dates;

/// <summary>The words within dates. They are listed here so that no result depends on the machine's locale.</summary>
internal static class DateWords
{
    /// <summary>Shorter beginnings than this fit several months.</summary>
    private const int ShortestMonth = 3, ShortestWeekday = 2;

    /// <summary>In English, German, French, Spanish, Italian, Dutch, and the Scandinavian languages where they differ.</summary>
    private static readonly string[][] Months = Split(
        "january januar jänner janvier enero gennaio januari", "february februar février fevrier febrero febbraio februari",
        "march märz maerz mrz mars marzo maart mrt marts", "april avril abril aprile", "may mai mayo maggio mei maj",
        "june juni juin junio giugno", "july juli juillet julio luglio", "august août aout agosto augustus augusti",
        "september septembre septiembre settembre", "october oktober octobre octubre ottobre", "november novembre noviembre",
        "december dezember décembre decembre diciembre dicembre desember");

    /// <summary>In English and German, from Sunday.</summary>
    private static readonly string[][] Weekdays = Split(
        "sunday sonntag", "monday montag", "tuesday dienstag", "wednesday mittwoch", "thursday donnerstag", "friday freitag",
        "saturday samstag");

    /// <summary>The month, from 1, whose name begins so.</summary>
    public static int? Month(ReadOnlySpan<char> word) => word.Length < ShortestMonth ? null : Find(Months, word) + 1;

    public static DayOfWeek? Weekday(ReadOnlySpan<char> word) => word.Length < ShortestWeekday ? null : (DayOfWeek?)Find(Weekdays, word);

    /// <summary>The offset of an abbreviation that has one meaning. CST and IST, for two, have several.</summary>
    public static long? Offset(ReadOnlySpan<char> word) => TimeSpan.TicksPerHour * word switch
    {
        "WET" => 0,
        "CET" or "MEZ" or "WEST" or "BST" => 1,
        "CEST" or "MESZ" or "EET" => 2,
        "EEST" => 3,
        "JST" => 9,
        "AEST" => 10,
        "AEDT" => 11,
        "NZST" => 12,
        "NZDT" => 13,
        "EDT" => -4,
        "EST" or "CDT" => -5,
        "MDT" => -6,
        "MST" or "PDT" => -7,
        "PST" => -8,
        _ => (long?)null,
    };

    private static string[][] Split(params string[] lists) => Array.ConvertAll(lists, list => list.Split(' '));

    private static int? Find(string[][] names, ReadOnlySpan<char> word)
    {
        for (int i = 0; i < names.Length; i++)
        {
            foreach (string name in names[i])
            {
                if (name.AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
                    return i;
            }
        }
        return null;
    }
}
