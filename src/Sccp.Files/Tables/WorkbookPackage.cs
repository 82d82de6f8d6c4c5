using System.IO.Compression;
using System.Xml;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>
/// What ExcelDataReader does not tell of an xlsx file: its unpacked size, and the formulas that it would read as empty cells.
/// </summary>
internal sealed class WorkbookPackage : IDisposable
{
    private readonly ZipArchive archive;

    public WorkbookPackage(Stream bytes, Place place)
    {
        archive = new(bytes, ZipArchiveMode.Read);
        // ZipArchive unpacks no more of an entry than it declares, so the declared sizes can be trusted.
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            string limit = Limits.Describe(Limits.UnpackedWorkbookBytes);
            throw new InputException(
                place, $"The workbook, unpacked, is over the limit of {limit}. Save the sheets that are needed apart.");
        }
    }

    /// <summary>The cells, counted from 0, with a formula and no result, as programs that do not calculate write them.</summary>
    public HashSet<(int Row, int Column)> UncalculatedFormulas(string sheet)
    {
        string? id = Elements("xl/workbook.xml")
            .Where(xml => xml.LocalName == "sheet" && xml["name"] == sheet)
            .Select(xml => xml.GetAttribute("id", xml.LookupNamespace("r")))
            .FirstOrDefault();
        string? target = Elements("xl/_rels/workbook.xml.rels").Where(xml => xml["Id"] == id).Select(xml => xml["Target"]).FirstOrDefault();

        HashSet<(int Row, int Column)> cells = [];
        (int row, int column, bool isText) = (-1, -1, false);
        foreach (XmlReader xml in Elements(target is ['/', .. var rooted] ? rooted : $"xl/{target}"))
        {
            if (xml.LocalName == "row")
                (row, column) = (int.TryParse(xml["r"], out int number) ? number - 1 : row + 1, -1);
            else if (xml.LocalName == "c")
                (column, isText) = (xml["r"] is { } address ? ColumnOf(address) : column + 1, xml["t"] is "str" or "inlineStr");
            else if (xml.LocalName == "f" && !isText)
                cells.Add((row, column));
            else if (xml.LocalName == "v" && !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text)
                cells.Remove((row, column));
        }
        return cells;
    }

    public void Dispose() => archive.Dispose();

    private static int ColumnOf(string address) =>
        address.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, c) => 26 * sum + c - 'A' + 1) - 1;

    private IEnumerable<XmlReader> Elements(string part)
    {
        if (archive.GetEntry(part) is not { } entry)
            yield break;
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }
}
