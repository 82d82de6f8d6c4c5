using Sccp.Files.Input;

namespace Sccp.Files.Documents;

/// <summary>Reads a YAML or JSON file into nodes.</summary>
internal static class Document
{
    public static Node Read(string path, Findings findings)
    {
        var source = new Source(path);
        ReadOnlySpan<byte> bytes = InputStream.ReadAll(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            throw new InputException(source.Whole, "This is a workbook. Give a YAML or JSON file, which may name its sheets.");
        string text = TextDecoding.Decode(bytes, source, findings);
        ReadOnlySpan<char> content = text.AsSpan().TrimStart();
        if (content.IsEmpty)
            throw new InputException(source.Whole, "The file is empty. Save or export it again.");

        bool json = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || content is ['/', '/' or '*', ..];
        // Nearly every value follows a comma or a bracket, or starts a line of YAML. So a flood is refused before it takes memory.
        DocumentLimits.Check(source.Whole, depth: 0, content.CountAny(',', '[', '{') + (json ? 0 : content.Count('\n')));
        return json ? JsonParser.Parse(new StringReader(text), source, findings) : YamlParser.Parse(text, source.Whole, findings);
    }
}
