using NodaTime;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Modeling.Dates;

namespace Sccp.Files.Dates;

/// <summary>Time zones by name. Their rules come with Noda Time, so they are the same on every machine.</summary>
internal static class TimeZones
{
    public static WallClock Fixed(long offset) => new(null, _ => offset);

    /// <summary>The clock of an IANA name in any case, or of a fixed offset such as UTC+10. Null if it is left out or wrong.</summary>
    public static WallClock? Read(Node? node, ValueReader values)
    {
        if (node is null || values.Text(node, "'time_zone'") is not { } name)
            return null;
        if (StampParser.Parse($"2000-01-01 00:00 {name}") is { Offset: { } offset, Length: 0 })
            return new(name, _ => offset);
        if (Named(name.Replace(' ', '_')) is { } clock)
            return clock;
        values.Findings.Error(node.Place, $"There is no time zone {Spelling.Quote(name)}. {Remedy(name)}");
        return null;
    }

    private static WallClock? Named(string name)
    {
        IDateTimeZoneProvider zones = DateTimeZoneProviders.Tzdb;
        if (zones.Ids.FirstOrDefault(id => id.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } known)
            return null;
        DateTimeZone zone = zones[known];
        return new(known, instant => zone.GetUtcOffset(Instant.FromUnixTimeTicks(instant - DateTime.UnixEpoch.Ticks)).Ticks);
    }

    private static string Remedy(string name)
    {
        var ids = DateTimeZoneProviders.Tzdb.Ids;
        string city = Spelling.Fold(name[(name.LastIndexOf('/') + 1)..]);
        string? meant = ids.FirstOrDefault(id => Spelling.Fold(id[(id.LastIndexOf('/') + 1)..]) == city)
            ?? (name.Contains('/') ? Spelling.Meant(name, ids) : null);
        return meant is null
            ? "Give a name such as Europe/Berlin or America/New_York, or an offset such as UTC+10."
            : $"Did you mean '{meant}'?";
    }
}
