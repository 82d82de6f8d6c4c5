using System.Text;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>Where a table is kept, and what its user has said of how it is written.</summary>
internal sealed record TableFile(string Path, Place NamedAt)
{
    public string? Sheet { get; init; }

    /// <summary>The sheet to take, if the workbook has it and none is named.</summary>
    public string? UsualSheet { get; init; }

    public Encoding? Encoding { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>A table that is given by itself, not named in a problem file.</summary>
    public static TableFile At(string path) => new(path, Place.Of(path));

    /// <summary>Reads the cells. The content tells a workbook from text, since files are often misnamed.</summary>
    public Grid ReadGrid(Func<GridRow, int> headerScore, Findings findings)
    {
        ArraySegment<byte> bytes = InputStream.ReadAll(Path, NamedAt);
        if (Workbook.Recognizes(bytes))
            return Workbook.Read(bytes, this, headerScore, findings);
        var source = new Source(Path, IsTable: true);
        string text = TextDecoding.Decode(bytes, source, findings, Encoding);
        if (Sheet is not null)
            findings.Warn(NamedAt, $"'{Path}' is text and has no sheets, so 'sheet' is ignored.");
        return HtmlTable.Recognizes(text) ? HtmlTable.Parse(text, source) : CsvParser.Parse(text, source, headerScore);
    }
}
