using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Sccp.Files.Input;

/// <summary>The one place where bytes become text, with \n for every line end.</summary>
internal static class TextDecoding
{
    public static string Decode(ReadOnlySpan<byte> bytes, Source source, Findings findings, Encoding? declared = null)
    {
        string text = (Recognize(bytes) ?? declared) is { } encoding ? encoding.GetString(bytes)
            : Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes)
            : bytes.Contains((byte)0) ? "\0"
            : DecodeLegacy(bytes, source, findings);
        if (text.Contains('\0'))
            throw new InputException(source.Whole, "This is not a text file, or it is damaged. Save it again as UTF-8 text.");
        if (text.Contains('\r'))
            text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        // DOS ended a file with Ctrl-Z.
        return WithoutFence(Clean(text).TrimEnd('\u001A'));
    }

    /// <summary>Reads a file that may be too large to hold, in UTF-8 or in the encoding that its first bytes show.</summary>
    public static TextReader Stream(InputStream bytes) =>
        new StreamReader(bytes, Recognize(bytes.Start) ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16);

    /// <summary>Removes the differences that cannot be seen: byte-order marks, odd spaces, and accents that are stored apart.</summary>
    public static string Clean(string text) => Ascii.IsValid(text) ? text : Accents.Compose(
        text.Replace("\uFEFF", "", StringComparison.Ordinal).Replace("\u200B", "", StringComparison.Ordinal).Replace('\u00A0', ' '));

    /// <summary>An encoding by a name such as windows-1251 or cp932, or null.</summary>
    public static Encoding? Named(string name)
    {
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        Encoding? codePage = ushort.TryParse(digits, out ushort number)
            ? CodePagesEncodingProvider.Instance.GetEncoding(number)
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
        return codePage ?? Spelling.Fold(name) switch
        {
            "utf8" => Encoding.UTF8,
            "utf16" or "utf16le" => Encoding.Unicode,
            "utf16be" => Encoding.BigEndianUnicode,
            "latin1" or "iso88591" => Encoding.Latin1,
            _ => null,
        };
    }

    /// <summary>Blanks the lines of ``` around a text that was pasted from Markdown. The other lines keep their numbers.</summary>
    private static string WithoutFence(string text) =>
        text is ['`', '`', '`', ..] && text.AsSpan().TrimEnd() is [.. var open, '\n', '`', '`', '`'] && open.Contains('\n')
            ? text[open.IndexOf('\n')..(open.Length + 1)]
            : text;

    private static Encoding? Recognize(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => null,
    };

    /// <summary>Keeps whatever is UTF-8 and reads the other bytes as Windows-1252, which also mends a file that mixes the two.</summary>
    private static string DecodeLegacy(ReadOnlySpan<byte> bytes, Source source, Findings findings)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        char[] text = new char[bytes.Length];
        int length = 0, firstStray = -1;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
                break;
            firstStray = firstStray < 0 ? length : firstStray;
            western.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            // The five bytes that the code page leaves unassigned come out as control characters, which YAML forbids.
            text[length] = char.IsControl(text[length]) ? '\uFFFD' : text[length];
            length++;
            bytes = bytes[(read + 1)..];
        }
        findings.Warn(
            new(source, text.AsSpan(0, firstStray).Count('\n') + 1, 0),
            "The file is not UTF-8, so it is read as Windows-1252 (Western European). If names look wrong, save it as UTF-8"
            + (source.IsTable ? ". A problem file may also name a table's code page, as in 'encoding: windows-1251'." : "."));
        return new(text, 0, length);
    }
}
