using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>Reads one sheet of an Excel workbook.</summary>
internal static class Workbook
{
    /// <summary>Whether bytes start as a zip archive (xlsx) or as a compound file (xls, or an xlsx with a password).</summary>
    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Grid Read(ArraySegment<byte> bytes, TableFile file, Func<GridRow, int> headerScore, Findings findings)
    {
        // ExcelDataReader asks for Windows-1252 whatever the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using WorkbookPackage? package = bytes[0] == 0x50 ? new(Open(bytes), Place.Of(file.Path)) : null;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(Open(bytes));
            MoveToSheet(reader, file, headerScore, findings);
            var source = new Source(file.Path, IsTable: true, reader.Name);
            return new(source, Rows(reader, source, package?.UncalculatedFormulas(reader.Name) ?? []));
        }
        catch (InvalidPasswordException)
        {
            throw new InputException(Place.Of(file.Path), "The workbook has a password. Save a copy without one.");
        }
        catch (Exception fault) when (fault is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook can fail anywhere in the zip, XML and Excel readers, each of which has exceptions of its own.
            throw new InputException(
                Place.Of(file.Path), $"This is not an Excel workbook, or it is damaged. Save it again as xlsx. ({fault.Message})");
        }
    }

    private static MemoryStream Open(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    /// <summary>
    /// Moves to the sheet that is named, or else to the one with the usual name, or else to the one with the best header.
    /// </summary>
    private static void MoveToSheet(IExcelDataReader reader, TableFile file, Func<GridRow, int> headerScore, Findings findings)
    {
        List<(string Name, int Score)> sheets = [];
        do
            sheets.Add((reader.Name, file.Sheet is null && reader.VisibleState is null or "visible" ? BestScore(reader, headerScore) : 0));
        while (reader.NextResult());

        string wanted = file.Sheet ?? file.UsualSheet ?? "";
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        string? chosen = Array.Find(names, name => TextDecoding.Clean(name).Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (chosen is null && file.Sheet is not null)
        {
            throw new InputException(
                file.NamedAt, $"'{file.Path}' has no sheet {Spelling.Quote(wanted)}. {Spelling.Suggest(wanted, names)}");
        }
        if (chosen is null)
        {
            chosen = sheets.MaxBy(sheet => sheet.Score).Name;
            if (sheets.Count(sheet => sheet.Score > 0) > 1)
                findings.Warn(file.NamedAt, $"Several sheets of '{file.Path}' could hold the table. {Spelling.Quote(chosen)} is read.");
        }
        reader.Reset();
        while (reader.Name != chosen && reader.NextResult())
            continue;
    }

    private static int BestScore(IExcelDataReader reader, Func<GridRow, int> headerScore)
    {
        int best = 0;
        for (int row = 0; row < Grid.TitleRows && reader.Read(); row++)
        {
            Node?[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column, default))];
            best = Math.Max(best, headerScore(GridRow.Of(row, cells)));
        }
        return best;
    }

    private static List<GridRow> Rows(IExcelDataReader reader, Source source, HashSet<(int Row, int Column)> uncalculated)
    {
        Grid.CheckSize(source.Whole, (long)reader.RowCount * reader.FieldCount / 20);
        ILookup<int, CellRange> merges =
            (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (Node? Cell, int LastRow)>();
        var rows = new List<GridRow>();
        var cells = new Node?[reader.FieldCount];
        long total = 0;
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                var place = new Place(source, row + 1, column + 1);
                cells[column] = uncalculated.Contains((row, column))
                    ? new Unreadable(place, "a formula with no saved result (open the workbook in a spreadsheet and save it)")
                    : Cell(reader, column, place);
            }
            int width = Array.FindLastIndex(cells, cell => cell is not null) + 1;
            if (width == 0)
                continue;

            // A cell that is merged downward stands for each of its rows.
            foreach (var (column, (cell, _)) in carried.Where(merge => merge.Value.LastRow >= row))
                (cells[column], width) = (cell, Math.Max(width, column + 1));
            foreach (CellRange range in merges[row].Where(range => range.FromColumn < cells.Length))
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            Grid.CheckSize(source.Whole, total += width);
            rows.Add(GridRow.Of(row + 1, cells[..width]));
        }
        return rows;
    }

    private static Node? Cell(IExcelDataReader reader, int column, Place place) => reader.GetValue(column) switch
    {
        null => reader.GetCellError(column) is { } error ? new Unreadable(place, $"a spreadsheet error (#{error})") : null,
        string text => TextDecoding.Clean(text).Trim() is { Length: > 0 } trimmed ? new Scalar(place, trimmed) : null,
        bool flag => new Scalar(place, flag ? "TRUE" : "FALSE"),
        DateTime or TimeSpan =>
            new Unreadable(place, "a date or a time of day (format the cell as a number or as text, and type it again)"),
        var number => NumberCell(number, reader.GetNumberFormatString(column, CultureInfo.InvariantCulture), place),
    };

    /// <summary>A number that is formatted as 000 keeps its zeros where it serves as a name.</summary>
    private static Scalar NumberCell(object number, string? format, Place place)
    {
        double value = Convert.ToDouble(number, CultureInfo.InvariantCulture);
        bool padded = double.IsInteger(value) && format is { Length: > 1 } && !format.AsSpan().ContainsAnyExcept('0');
        return new(place, value.ToString(padded ? format : null, CultureInfo.InvariantCulture), value: value);
    }
}
