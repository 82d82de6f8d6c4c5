using System.IO.Compression;
using System.Xml;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>
/// What ExcelDataReader does not tell of an xlsx file: its unpacked size, how far a sheet's values reach, and the formulas that it
/// would read as empty cells or as 0.
/// </summary>
internal sealed class WorkbookPackage : IDisposable
{
    /// <summary>Below worksheet, sheetData, row and c. Rules for formats and validation have formulas too, further down.</summary>
    private const int CellContentDepth = 4;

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

    public SheetSurvey Survey(string sheet)
    {
        string? id = Elements("xl/workbook.xml")
            .Where(xml => xml.LocalName == "sheet" && xml["name"] == sheet)
            .Select(xml => xml.GetAttribute("id", xml.LookupNamespace("r")))
            .FirstOrDefault();
        string? target = Elements("xl/_rels/workbook.xml.rels").Where(xml => xml["Id"] == id).Select(xml => xml["Target"]).FirstOrDefault();
        string part = target is ['/', .. var rooted] ? rooted : $"xl/{target}";
        if (archive.GetEntry(part) is null || part.EndsWith(".bin", StringComparison.Ordinal))
            return SheetSurvey.None;

        // A program that does not calculate asks the spreadsheet to, and gives each formula no result or else 0.
        bool hasPlaceholders = Elements("xl/workbook.xml").Any(xml => xml.LocalName == "calcPr" && xml["fullCalcOnLoad"] is "1" or "true");
        HashSet<(int Row, int Column)> uncalculated = [];
        int row = -1, column = -1, rows = 0, columns = 0;
        bool isText = false;
        foreach (XmlReader xml in Elements(part))
        {
            switch (xml.LocalName)
            {
                case "row":
                    row = int.TryParse(xml["r"], out int number) ? number - 1 : row + 1;
                    column = -1;
                    continue;
                case "c":
                    column = xml["r"] is { } address ? ColumnOf(address) : column + 1;
                    isText = xml["t"] is "str" or "inlineStr";
                    continue;
                case "f" when !isText && xml.Depth == CellContentDepth:
                    uncalculated.Add((row, column));
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                    if (!hasPlaceholders || xml.Value is not ("0" or "0.0"))
                        uncalculated.Remove((row, column));
                    break;
                case not "is":
                    continue;
            }
            rows = Math.Max(rows, row + 1);
            columns = Math.Max(columns, column + 1);
        }
        return new(rows, columns, uncalculated);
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

/// <summary>What a sheet holds. Cells that only carry a style do not count.</summary>
/// <param name="Rows">The rows up to the last with a value.</param>
/// <param name="Columns">The columns up to the last with a value.</param>
/// <param name="Uncalculated">The cells, counted from 0, with a formula and no true result.</param>
internal sealed record SheetSurvey(int Rows, int Columns, HashSet<(int Row, int Column)> Uncalculated)
{
    public static SheetSurvey None => new(int.MaxValue, int.MaxValue, []);
}
