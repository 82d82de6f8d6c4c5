using Sccp.Files.Dates;

namespace Sccp.Files.Tests;

/// <summary>Single dates, as people and markets spell them.</summary>
public sealed class StampTests
{
    [Theory]
    [InlineData("2024-03-31 14:30", "2024/03/31 14:30:00", "2024.3.31 14:30", "2024-03-31T14:30:00.000", "20240331T1430", "20240331:1430")]
    [InlineData("202403311430", "31.03.2024 14:30", "31. 3. 2024, 14.30 Uhr", "31-03-24 14h30", "3/31/2024 2:30:00 PM", "3/31/24 2:30p.m.")]
    [InlineData("Mar 31, 2024 2:30 PM", "Sunday, March 31st 2024 at 14:30", "31-MAR-2024:14:30", "31 März 2024 14:30", "2024年3月31日 14:30")]
    [InlineData("31.03.2024 14:30 - 31.03.2024 14:45 (CET/CEST)", "31/03/2024 14:30–15:00", "2024-03-31 14:30 to 2024-04-01 00:00")]
    [InlineData("2024-03-31T14:30/2024-03-31T15:00", "31.03.2024 14:30-31.03.2024 15:00", "2024-03-31 14:30-2024-03-31 15:00")]
    public void A_reading_with_no_offset(params string[] spellings) =>
        Assert.All(spellings, text => Assert.Equal("2024-03-31 14:30 ", Spelt(text)));

    [Theory]
    [InlineData("2024-03-31T14:30+02:00", "2024-03-31 14:30 120")]
    [InlineData("2024-03-31 14:30:00-0530", "2024-03-31 14:30 -330")]
    [InlineData("2024-03-31 14:30:00 -05", "2024-03-31 14:30 -300")]
    [InlineData("2024-03-31T14:30Z", "2024-03-31 14:30 0")]
    [InlineData("31.03.2024 14:30 (UTC)", "2024-03-31 14:30 0")]
    [InlineData("Sun Mar 31 2024 14:30:00 GMT+0200 (Central European Summer Time)", "2024-03-31 14:30 120")]
    [InlineData("2024-03-31T14:30-05:00/2024-03-31T15:30-05:00", "2024-03-31 14:30 -300")]
    [InlineData("1711895400", "2024-03-31 14:30 0")]
    [InlineData("1711895400000", "2024-03-31 14:30 0")]
    [InlineData("2024-03-31 24:00", "2024-04-01 00:00 ")]
    [InlineData("3/31/2024 12:00 AM", "2024-03-31 00:00 ")]
    [InlineData("31.03.2024 22 - 23", "2024-03-31 22:00 ")]
    [InlineData("March 2024", "2024-03-01 00:00 ")]
    [InlineData("01.02.2024", "2024-02-01 00:00 ")]
    public void Other_readings_with_their_offsets_in_minutes(string text, string meant) => Assert.Equal(meant, Spelt(text));

    [Theory]
    [InlineData("01/02/2024")]
    [InlineData("2023-02-29")]
    [InlineData("2024-13-01")]
    [InlineData("2024-03-31 25:00")]
    [InlineData("2024-03-31 14:61")]
    [InlineData("2024-03-31 14:30 PM")]
    [InlineData("2024-03-31 14:30 soon")]
    [InlineData("2024")]
    [InlineData("2024.5")]
    [InlineData("14:30")]
    public void What_is_no_single_date_is_refused(string text) => Assert.Null(Spelt(text));

    private static string? Spelt(string text) => DateText.Read(text, null, out _) is { } reading
        ? FormattableString.Invariant($"{new DateTime(reading.Ticks):yyyy-MM-dd HH:mm} {reading.Offset / TimeSpan.TicksPerMinute}")
        : null;
}
