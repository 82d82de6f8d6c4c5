using Sccp.Files.Input;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using ScalarEvent = YamlDotNet.Core.Events.Scalar;

namespace Sccp.Files.Documents;

/// <summary>Builds nodes from YamlDotNet's events. It types nothing, and it resolves aliases and merge keys within the limits.</summary>
internal sealed class YamlParser
{
    private readonly Parser events;
    private readonly string text;
    private readonly Place origin;
    private readonly Findings findings;
    private readonly Dictionary<string, Anchored> anchors = new(StringComparer.Ordinal);
    private long values;

    private YamlParser(string text, Place origin, Findings findings)
    {
        events = new(new StringReader(text));
        this.text = text;
        this.origin = origin;
        this.findings = findings;
    }

    /// <summary>Parses a whole file or, where <paramref name="origin"/> is a cell, the text of that cell.</summary>
    public static Node Parse(string text, Place origin, Findings findings) => new YamlParser(text, origin, findings).Document();

    /// <summary>The list or the map that a cell's text spells out, or else the cell as it is.</summary>
    public static Node Unfold(Node cell, Findings findings) => cell is Scalar { Text: ['{', .., '}'] or ['[', .., ']'] } flow
        ? findings.Attempt(() => Parse(flow.Text, flow.Place, findings)) ?? new Unreadable(cell.Place, "not valid YAML")
        : cell;

    private Node Document()
    {
        Node? root = null;
        while (Next() is var start and not StreamEnd)
        {
            if (start is not DocumentStart)
                continue;
            Node node = Value(Next(), depth: 0, inList: false);
            if (node is Scalar { IsNull: true })
                continue;
            root = root is null ? node : throw new InputException(node.Place, "A second document starts here. Remove the '---' above it.");
        }
        return root ?? throw new InputException(origin, "The file is empty, but for comments.");
    }

    private Node Value(ParsingEvent start, int depth, bool inList)
    {
        Place place = PlaceOf(start.Start);
        long before = values++;
        DocumentLimits.Check(place, depth, values);
        Node node = start switch
        {
            ScalarEvent scalar => Single(scalar, place, inList),
            SequenceStart => List(place, depth + 1),
            MappingStart => Map(place, depth + 1),
            AnchorAlias alias => Resolve(alias.Value.Value, place),
            _ => throw new InputException(place, "This is not valid YAML: a value is missing."),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            anchors[anchored.Anchor.Value] = new(node, values - before);
        return node;
    }

    private Node Single(ScalarEvent scalar, Place place, bool inList)
    {
        bool plain = scalar.Style == ScalarStyle.Plain;
        if (!plain || !inList || !PlainNumber.TryParse(scalar.Value, out double number))
        {
            bool isAsTyped = (plain && scalar.Start.Line == scalar.End.Line) || scalar.End.Index > text.Length;
            return new Scalar(place, scalar.Value, isNull: plain && scalar.Value is "" or "~" or "null" or "Null" or "NULL")
            {
                Source = isAsTyped ? null : text[(int)scalar.Start.Index..(int)scalar.End.Index],
            };
        }

        int at = (int)scalar.Start.Index;
        if (at >= 2 && at < text.Length && text.AsSpan(at - 2) is [>= '0' and <= '9', ',', '0', >= '0' and <= '9', ..])
            findings.Error(place, "The comma before this splits the list. Within [ ], write numbers as 1000 or 1.05.");
        return new Number(place, number);
    }

    private Sequence List(Place place, int depth)
    {
        var items = new List<Node>();
        while (Next() is var start and not SequenceEnd)
            items.Add(Value(start, depth, inList: true));
        return new(place, items.ToArray());
    }

    private Mapping Map(Place place, int depth)
    {
        List<Member> members = [], merged = [];
        while (Next() is var start and not MappingEnd)
        {
            Node key = Value(start, depth, inList: false), value = Value(Next(), depth, inList: false);
            if (key is not Scalar name)
                findings.Error(key.Place, $"A key must be a name, but this is {key.Description}. Check the brackets and the indentation.");
            else if (start is ScalarEvent { Value: "<<", Style: ScalarStyle.Plain })
                Merge(value, merged);
            else
                members.Add(new(name.Text.Trim(), name.Place, value));
        }
        if (merged.Count > 0)
        {
            HashSet<string> taken = [.. members.Select(member => member.Key)];
            members.AddRange(merged.Where(member => taken.Add(member.Key)));
        }
        return Mapping.Of(place, members, findings);
    }

    private void Merge(Node value, List<Member> merged)
    {
        foreach (Node part in value is Sequence several ? several.Items : [value])
        {
            if (part is Mapping map)
                merged.AddRange(map.Members);
            else
                findings.Error(part.Place, $"'<<' merges a map, but this is {part.Description}.");
        }
    }

    private Node Resolve(string name, Place place)
    {
        if (!anchors.TryGetValue(name, out Anchored? anchored))
            throw new InputException(place, $"No anchor &{name} is complete before this alias. If it is a name, put it in quotes.");
        DocumentLimits.Check(place, 0, values += anchored.Size);
        return anchored.Node;
    }

    private ParsingEvent Next()
    {
        try
        {
            return events.MoveNext() && events.Current is { } next ? next : throw new InvalidOperationException();
        }
        catch (YamlException fault)
        {
            throw Invalid(fault.Start, $": {fault.Message.TrimEnd('.')}.");
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // YamlDotNet meets some broken files with these, and then gives no place but that of the last good value.
            throw Invalid(events.Current?.End ?? Mark.Empty, " from here on.");
        }
    }

    private InputException Invalid(Mark mark, string cause)
    {
        // YamlDotNet lays a tab at the start of the map that holds it.
        int line = 0;
        foreach (ReadOnlySpan<char> content in text.AsSpan().EnumerateLines())
        {
            if (++line >= mark.Line && content.TrimStart(' ') is ['\t', ..] && cause.Contains(" tab ", StringComparison.Ordinal))
                return new(PlaceOf(new(0, line, 1)), "This is not valid YAML: the line starts with a tab. Indent with spaces, not tabs.");
        }
        string remedy = text.AsSpan().CountAny('[', '{') > text.AsSpan().CountAny(']', '}')
            ? "A bracket is not closed, or the file is cut off."
            : "Check the indentation, put a space after each colon, and put names with : # , or brackets in single quotes.";
        return new(PlaceOf(mark), $"This is not valid YAML{cause} {remedy}");
    }

    private Place PlaceOf(Mark mark) => origin.Line > 0 ? origin : new(origin.Source, (int)mark.Line, (int)mark.Column);

    private sealed record Anchored(Node Node, long Size);
}
