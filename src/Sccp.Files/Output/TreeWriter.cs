using System.Globalization;

namespace Sccp.Files.Output;

/// <summary>
/// Streams maps and lists as JSON or YAML, laid out for a reader: a line for each key and each row of numbers.
/// Utf8JsonWriter gives one line for all, or one for each number.
/// </summary>
internal sealed class TreeWriter(TextWriter writer, bool yaml = false)
{
    private int depth;
    private bool isEmpty, needsSpace;

    public TreeWriter Key(string key)
    {
        NextLine();
        if (yaml)
            writer.Write(key);
        else
            Quote(key);
        writer.Write(':');
        needsSpace = true;
        return this;
    }

    /// <summary>Starts an item of a list. In YAML it must be a single value, a row of numbers or a <see cref="Line"/>.</summary>
    public TreeWriter Item()
    {
        NextLine();
        writer.Write(yaml ? "-" : "");
        needsSpace = yaml;
        return this;
    }

    public void Map(Action members) => Nest('{', members, '}');

    public void List(Action items) => Nest('[', items, ']');

    public void Text(string text)
    {
        Space();
        if (yaml)
            writer.Write(text);
        else
            Quote(text);
    }

    /// <summary>A number, or null where there is none that JSON can hold.</summary>
    public void Number(double? value)
    {
        Space();
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumber(number);
        else
            writer.Write("null");
    }

    public void Flag(bool value)
    {
        Space();
        writer.Write(value ? "true" : "false");
    }

    public void Numbers(ReadOnlySpan<double> values)
    {
        Space();
        writer.WriteList(values);
    }

    public void Rows(Series rows) => List(() =>
    {
        for (int i = 0; i < rows.Count; i++)
            Item().Numbers(rows[i]);
    });

    public void Texts(IEnumerable<string> texts) => List(() =>
    {
        foreach (string text in texts)
            Item().Text(text);
    });

    /// <summary>A map of numbers on one line.</summary>
    public void Line(params ReadOnlySpan<(string Key, double? Value)> members)
    {
        Space();
        for (int i = 0; i < members.Length; i++)
        {
            writer.Write(i == 0 ? "{" : ", ");
            writer.Write(yaml ? $"{members[i].Key}:" : $"\"{members[i].Key}\":");
            needsSpace = true;
            Number(members[i].Value);
        }
        writer.Write('}');
    }

    private void Nest(char open, Action content, char close)
    {
        if (!yaml)
            writer.Write(needsSpace ? $" {open}" : $"{open}");
        depth += 1;
        isEmpty = true;
        content();
        depth--;
        if (!yaml && !isEmpty)
            Indent(depth);
        if (!yaml || isEmpty)
            writer.Write(yaml ? $" {open}{close}" : $"{close}");
        if (depth == 0)
            writer.Write('\n');
        isEmpty = false;
    }

    private void Space()
    {
        if (needsSpace)
            writer.Write(' ');
    }

    private void NextLine()
    {
        if (!yaml && !isEmpty)
            writer.Write(',');
        if (!(yaml && isEmpty && depth == 1))
            Indent(yaml ? depth - 1 : depth);
        isEmpty = false;
    }

    private void Indent(int levels)
    {
        writer.Write('\n');
        for (int i = 0; i < levels; i++)
            writer.Write("  ");
    }

    // ASCII alone, so that the text survives any console and any reader's default encoding.
    private void Quote(string text)
    {
        writer.Write('"');
        foreach (char c in text)
        {
            if (c is < ' ' or > '~')
                writer.Write(string.Create(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}"));
            else if (c is '"' or '\\')
                writer.Write(['\\', c]);
            else
                writer.Write(c);
        }
        writer.Write('"');
    }
}
