using Sccp.Files.Input;

namespace Sccp.Files.Documents;

/// <summary>A value of a YAML file, a JSON file or a table, with the place where it stands.</summary>
internal abstract class Node(Place place)
{
    public Place Place { get; } = place;

    /// <summary>How a single value is spelt. It is empty for any other.</summary>
    public virtual string Text => "";

    /// <summary>What the value is, for a message that says it is the wrong thing.</summary>
    public abstract string Description { get; }
}

/// <summary>A single value as it was typed. What it means is up to its key, so that a name such as 007 stays a name.</summary>
internal sealed class Scalar(Place place, string text, bool isNull = false, double? value = null) : Node(place)
{
    public override string Text { get; } = text;

    /// <summary>Whether it is empty, or the word for no value.</summary>
    public bool IsNull { get; } = isNull;

    /// <summary>The number that the text stands for, where a table has settled that.</summary>
    public double? Value { get; } = value;

    /// <summary>How its start was typed, if that is not as <see cref="Text"/> has it: with a quote, say, or over several lines.</summary>
    public string? Source { get; init; }

    public override string Description => Text.Length == 0 ? "empty" : Spelling.Quote(Text);
}

/// <summary>A number whose spelling is not kept, since large files consist of little else.</summary>
internal sealed class Number(Place place, double value) : Node(place)
{
    public double Value { get; } = value;

    public override string Text => Spelling.Show(Value);

    public override string Description => Text;
}

internal sealed class Sequence(Place place, Node[] items) : Node(place)
{
    public Node[] Items { get; } = items;

    public override string Description => "a list";
}

/// <summary>A list of lists of numbers that was read straight into a table.</summary>
internal sealed class NumberRows(Place place, Series rows) : Node(place)
{
    public Series Rows { get; } = rows;

    public override string Description => "a list of rows";
}

/// <summary>The rows of a table. Each is made into a map when it is asked for, so that a long table is never held as nodes.</summary>
internal sealed class TableRows(Place place, int count, Func<int, Mapping> rowAt) : Node(place)
{
    public int Count { get; } = count;

    public override string Description => "a table";

    public Mapping this[int index] => rowAt(index);

    public Sequence ToSequence() => new(Place, [.. Enumerable.Range(0, Count).Select(rowAt)]);
}

internal sealed record Member(string Key, Place Place, Node Value);

internal sealed class Mapping(Place place, Member[] members) : Node(place)
{
    public Member[] Members { get; } = members;

    public override string Description => "a map";

    /// <summary>The value of a key, even if that is a null.</summary>
    public Node? this[string key]
    {
        get
        {
            foreach (Member member in Members)
            {
                if (member.Key == key)
                    return member.Value;
            }
            return null;
        }
    }

    /// <summary>A map of the members, less any whose key is repeated, which is a mistake.</summary>
    public static Mapping Of(Place place, List<Member> members, Findings findings)
    {
        var seen = new Dictionary<string, Member>(members.Count, StringComparer.Ordinal);
        foreach (Member member in members)
        {
            if (!seen.TryAdd(member.Key, member))
            {
                int first = seen[member.Key].Place.Line;
                findings.Error(member.Place, $"The key {Spelling.Quote(member.Key)} is repeated (first on line {first}). Keep one.");
            }
        }
        return new(place, seen.Count == members.Count ? members.ToArray() : [.. seen.Values]);
    }

    /// <summary>A copy with one key set. Aliases share nodes, so none is ever changed.</summary>
    public Mapping With(Member member) => new(Place, [.. Members.Where(other => other.Key != member.Key), member]);
}

/// <summary>A cell of a workbook that holds a date or a time of day, spelt with the year first.</summary>
internal sealed class DateCell(Place place, string text) : Node(place)
{
    public override string Text { get; } = text;

    public override string Description => "a date or a time of day (format the cell as a number or as text, and type it again)";
}

/// <summary>A cell that holds no value, such as a spreadsheet's error. It is a mistake only where its column is read.</summary>
internal sealed class Unreadable(Place place, string description) : Node(place)
{
    public override string Description { get; } = description;

    /// <summary>Whether it says that its value is not known, as #N/A does.</summary>
    public bool IsMissing { get; init; }
}
