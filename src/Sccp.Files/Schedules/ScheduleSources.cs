using Sccp.Files.Dates;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Parts;

namespace Sccp.Files.Schedules;

/// <summary>Opens each schedule of a problem once, whether it is written out or kept in a table.</summary>
internal sealed class ScheduleSources(DateSettings settings, ValueReader values, LinkedFiles files)
{
    private readonly Dictionary<Mapping, WrittenSchedule?> opened = [];
    private TableSchedules? tables;

    /// <summary>The keys of a schedule that is written out.</summary>
    public static string[] Keys => ["times", "values", .. ScheduleForm.Keys];

    public WrittenSchedule? Open(Mapping map, string name)
    {
        if (!opened.TryGetValue(map, out WrittenSchedule? schedule))
            opened[map] = schedule = map["file"] is null ? Inline(map, name) : (tables ??= new(settings, values, files)).Open(map, name);
        return schedule;
    }

    /// <summary>The schedules with times anywhere within a node.</summary>
    public IEnumerable<WrittenSchedule> Within(Node node, string name) => node switch
    {
        Mapping map when map["times"] is Sequence || (map["file"] is not null && (map["column"] ?? map["columns"]) is not null) =>
            Open(map, name) is { } schedule ? [schedule] : [],
        Mapping map => map.Members.SelectMany(member => Within(member.Value, member.Key)),
        Sequence list => list.Items.SelectMany(item => Within(item, name)),
        TableRows table => Enumerable.Range(0, table.Count).SelectMany(row => Within(table[row], name)),
        _ => [],
    };

    private WrittenSchedule? Inline(Mapping map, string name)
    {
        Fields fields = values.Map(map, $"the schedule of {name}", Keys)!;
        int errors = values.Findings.ErrorCount;
        var form = ScheduleForm.Read(fields, settings, values);
        Node[]? times = fields["step"] is null ? values.List(fields.Required("times"), "'times'") : null;
        Node[]? levels = values.List(fields.Required("values"), "'values'");
        if (levels is null || (times is null && form.Step is null) || values.Findings.ErrorCount > errors)
            return null;

        times ??= levels;
        if (times.Length != levels.Length || times.Length == 0)
        {
            string counts = $"{Spelling.Count(times.Length, "time")} and {Spelling.Count(levels.Length, "value")}";
            values.Findings.Error(map.Place, $"The schedule of {name} has {counts}. Give one value for each time, from 0 on.");
            return null;
        }

        // Dates may stand among numbers, and are then read one by one.
        bool areCounted = form.Step is not null || Array.Exists(times, time => time is Number { Value: < Epoch.Earliest });
        return (areCounted ? new(times.Length, row => times[row]) : Stamps(times, form)) is { } written
            ? new(name, map, form, written, row => levels[row])
            : null;
    }

    private WrittenTimes? Stamps(Node[] times, ScheduleForm form)
    {
        Content content = TimeColumns.Of(times.Select(time => time.Text));
        var written = new WrittenTimes(times.Length, row => times[row]);
        if (content is Content.Numbers or Content.Other)
            return written;
        Stamp?[] stamps = StampColumn.Parse(times.Length, row => times[row].Text, content);
        if ((form.Order ?? DateOrders.Tell(stamps.OfType<Stamp>(), settings.Start?.Midnight)) is not { } order)
            return TableTimes.RefuseOrder(times[Array.FindIndex(stamps, stamp => stamp?.IsAmbiguous == true)], values.Findings);
        var column = new StampColumn(stamps, order);
        return Array.Exists(column.Readings, reading => reading is not null) ? written with { Stamps = column } : written;
    }
}
