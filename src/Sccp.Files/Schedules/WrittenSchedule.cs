using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Schedules;

/// <summary>A schedule as it is written, in the problem file or in a table. Its cells are read only where they are needed.</summary>
/// <param name="Name">The key that it stands under.</param>
/// <param name="Map">Its keys.</param>
/// <param name="Form">How it is meant.</param>
/// <param name="Times">Its times.</param>
/// <param name="ValueAt">The number or the list of a row. It records what is wrong with the row as a whole.</param>
internal sealed record WrittenSchedule(string Name, Mapping Map, ScheduleForm Form, WrittenTimes Times, Func<int, Node> ValueAt)
{
    /// <summary>For a table, the cells of a row that hold its values, with no judgement of them.</summary>
    public Func<int, IEnumerable<Node?>>? CellsAt { get; init; }

    /// <summary>The value of a row, if it is one number that needs no judging; or else null.</summary>
    public Func<int, double?> PlainAt { get; init; } = _ => null;

    public bool IsTable => CellsAt is not null;

    public Place Place => Map.Place;

    /// <summary>What messages call it.</summary>
    public string Title => IsTable ? $"The table {Spelling.Quote(Map["file"]!.Text)}" : $"The schedule of {Name}";

    /// <summary>Whether a row of a table has no number to lose, as a row of units or a note has none.</summary>
    public bool IsRemark(int row) => CellsAt?.Invoke(row).Any(Tables.Table.IsNumber) == false;
}

/// <summary>The times of a schedule.</summary>
/// <param name="Count">The number of rows.</param>
/// <param name="CellAt">The time of a row as it is written.</param>
/// <param name="Stamps">The dates or clock times of all rows, unless the times are numbers.</param>
internal sealed record WrittenTimes(int Count, Func<int, Node> CellAt, StampColumn? Stamps = null)
{
    /// <summary>For a table, a filter such as {area: DK1} that keeps one of two rows and not the other, if there is one.</summary>
    public Func<int, int, string?>? TellApart { get; init; }

    /// <summary>The time of a row, if it is a number that needs no judging; or else null.</summary>
    public Func<int, double?> PlainAt { get; init; } = _ => null;

    /// <summary>The file or the sheet that holds them.</summary>
    public Place Whole => CellAt(0).Place.Source.Whole;
}

/// <summary>When the rows of a schedule take hold.</summary>
/// <param name="Times">Rising times, of which the first is at most 0.</param>
/// <param name="Rows">The row for each time.</param>
internal sealed record Timing(List<double> Times, List<int> Rows)
{
    /// <summary>Stands for a row of zeros.</summary>
    public const int NoRow = -1;

    public Timing(int capacity = 0)
        : this(new List<double>(capacity), new List<int>(capacity))
    {
    }

    public int Count => Times.Count;

    public void Add(double time, int row)
    {
        Times.Add(time);
        Rows.Add(row);
    }
}
