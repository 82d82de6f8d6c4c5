using System.Globalization;
using System.Text;
using Sccp.Files.Input;

namespace Sccp.Files.Documents;

/// <summary>How much of a JSON value is kept.</summary>
internal enum Retention
{
    Tree,
    NumberList,
    NumberRows,
    Nothing,
}

/// <summary>
/// Streams JSON, with comments and trailing commas. Utf8JsonReader would not do: it gives no place for a value,
/// and stops at the bare Infinity that Python writes.
/// </summary>
internal sealed class JsonParser
{
    private readonly TextWindow text;
    private readonly Source source;
    private readonly Findings findings;
    private readonly Func<string?, string, Retention>? retention;
    private int line = 1, values;
    private long lineStart;

    private JsonParser(TextReader reader, Source source, Findings findings, Func<string?, string, Retention>? retention)
    {
        text = new(reader);
        this.source = source;
        this.findings = findings;
        this.retention = retention;
    }

    private Place Here => new(source, line, (int)Math.Min(text.Position - lineStart + 1, int.MaxValue));

    /// <summary>Parses a whole text. <paramref name="retention"/> says what to keep of a value, by its map's key and its own.</summary>
    public static Node Parse(TextReader reader, Source source, Findings findings, Func<string?, string, Retention>? retention = null)
    {
        var parser = new JsonParser(reader, source, findings, retention);
        Node root = parser.Value(depth: 0, key: null, inList: false);
        return parser.Peek() < 0 ? root : throw parser.Unexpected("the end of the file");
    }

    private Node Value(int depth, string? key, bool inList)
    {
        int next = Peek();
        Place place = Here;
        DocumentLimits.Check(place, depth, ++values);
        switch (next)
        {
            case '{':
                var members = new List<Member>();
                for (text.Advance(1); !Closes('}'); Separator('}'))
                    members.Add(Member(depth + 1, key));
                return Mapping.Of(place, members, findings);
            case '[':
                var items = new List<Node>();
                for (text.Advance(1); !Closes(']'); Separator(']'))
                    items.Add(Value(depth + 1, key, inList: true));
                return new Sequence(place, items.ToArray());
            case '"':
                return new Scalar(place, QuotedText()) { Source = "\"" };
            default:
                ReadOnlySpan<char> word = Word();
                if (PlainNumber.TryParse(word, out double number))
                    return inList ? new Number(place, number) : new Scalar(place, word.ToString(), value: number);
                return word is "null" ? new Scalar(place, "", isNull: true)
                    : word is "true" or "false" or "NaN" or "Infinity" or "-Infinity" ? new Scalar(place, word.ToString())
                    : throw new InputException(place, $"{Spelling.Quote(word.ToString())} is not a JSON value. Put text in double quotes.");
        }
    }

    private Member Member(int depth, string? parent)
    {
        if (Peek() != '"')
            throw Unexpected("a key in double quotes");
        Place place = Here;
        string key = QuotedText().Trim();
        Expect(':');
        return new(key, place, (retention?.Invoke(parent, key) ?? Retention.Tree) switch
        {
            Retention.NumberList => new NumberRows(place, new Series([NumberList([])])),
            Retention.NumberRows => NumberRows(),
            Retention.Nothing => Skip(),
            _ => Value(depth, key, inList: false),
        });
    }

    private NumberRows NumberRows()
    {
        Expect('[');
        Place place = Here;
        var rows = new List<double[]>();
        for (var scratch = new List<double>(); !Closes(']'); Separator(']'))
        {
            rows.Add(NumberList(scratch));
            if (rows[^1].Length != rows[0].Length)
                throw new InputException(Here, $"This row has length {rows[^1].Length}, but the first has {rows[0].Length}.");
        }
        return new(place, new Series(rows));
    }

    private double[] NumberList(List<double> scratch)
    {
        scratch.Clear();
        for (Expect('['); !Closes(']'); Separator(']'))
        {
            Place at = Here;
            scratch.Add(Peek() != '"' && PlainNumber.TryParse(Word(), out double number) && double.IsFinite(number)
                ? number
                : throw new InputException(at, "A trajectory holds finite numbers only. Solve again to replace the file."));
        }
        return [.. scratch];
    }

    private Scalar Skip()
    {
        Place place = Here;
        int depth = 0;
        do
        {
            int next = Peek();
            depth += next is '{' or '[' ? 1 : next is '}' or ']' ? -1 : 0;
            if (next == '"')
                QuotedText();
            else if (next is '{' or '[' or '}' or ']' or ',' or ':')
                text.Advance(1);
            else
                Word();
        }
        while (depth > 0);
        return new(place, "", isNull: true);
    }

    private ReadOnlySpan<char> Word()
    {
        ReadOnlySpan<char> ahead = text.Ahead;
        int length = 0;
        while (length < ahead.Length && (char.IsAsciiLetterOrDigit(ahead[length]) || ahead[length] is '.' or '-' or '+'))
            length++;
        if (length == 0)
            throw Unexpected("a value");
        CheckLength(length);
        text.Advance(length);
        return ahead[..length];
    }

    private string QuotedText()
    {
        ReadOnlySpan<char> ahead = text.Ahead;
        var result = new StringBuilder();
        for (int at = 1; at < ahead.Length - 1 && ahead[at] != '\n'; at++)
        {
            CheckLength(at + 2);
            if (ahead[at] == '"')
            {
                text.Advance(at + 1);
                return result.ToString();
            }
            result.Append(ahead[at] == '\\' ? Escaped(ahead, ref at) : ahead[at]);
        }
        throw new InputException(Here, "This text does not end. Close it with a double quote, or check whether the file is cut off.");
    }

    private void CheckLength(int length)
    {
        if (length >= Limits.TokenLength)
            throw new InputException(Here, $"This value is over the limit of {Limits.TokenLength} characters. Shorten it.");
    }

    private char Escaped(ReadOnlySpan<char> ahead, ref int at)
    {
        int simple = "\"\\/bfnrt".IndexOf(ahead[++at], StringComparison.Ordinal);
        if (simple >= 0)
            return "\"\\/\b\f\n\r\t"[simple];
        if (ahead[at] != 'u' || at + 4 >= ahead.Length
            || !ushort.TryParse(ahead.Slice(at + 1, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort code))
            throw new InputException(Here, $"JSON has no escape \\{ahead[at]}. In a path, write / or \\\\ for each backslash.");
        at += 4;
        return (char)code;
    }

    private bool Closes(char bracket)
    {
        bool closes = Peek() == bracket;
        text.Advance(closes ? 1 : 0);
        return closes;
    }

    private void Separator(char bracket)
    {
        int next = Peek();
        if (next != ',' && next != bracket)
            throw Unexpected($"a comma or '{bracket}'");
        text.Advance(next == ',' ? 1 : 0);
    }

    private void Expect(char mark)
    {
        if (!Closes(mark))
            throw Unexpected($"'{mark}'");
    }

    /// <summary>Passes blanks and comments, and gives the next character, or -1 at the end.</summary>
    private int Peek()
    {
        while (true)
        {
            ReadOnlySpan<char> ahead = text.Ahead;
            if (ahead is [' ' or '\n' or '\t' or '\r', ..])
                Pass();
            else if (ahead is ['/', '/', ..] or ['#', ..])
                PassComment(opening: 1, "\n");
            else if (ahead is ['/', '*', ..])
                PassComment(opening: 2, "*/");
            else
                return ahead.IsEmpty ? -1 : ahead[0];
        }
    }

    private void PassComment(int opening, string ending)
    {
        text.Advance(opening);
        while (!text.Ahead.IsEmpty && !text.Ahead.StartsWith(ending))
            Pass();
        for (int i = 0; i < ending.Length && !text.Ahead.IsEmpty; i++)
            Pass();
    }

    private void Pass()
    {
        if (text.Ahead[0] == '\n')
        {
            line += 1;
            lineStart = text.Position + 1;
        }
        text.Advance(1);
    }

    private InputException Unexpected(string wanted) => new(Here, text.Ahead.IsEmpty
        ? $"The file ends where {wanted} should follow. It is cut off, or a bracket is not closed."
        : $"This is not valid JSON: expected {wanted}, but found '{text.Ahead[0]}'.");
}
