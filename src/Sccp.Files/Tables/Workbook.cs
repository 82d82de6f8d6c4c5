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
    /// <summary>Earlier dates are times of day.</summary>
    private static readonly DateTime FirstDate = new(1904, 1, 3);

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
            return new(source, Rows(reader, source, package?.Survey(reader.Name) ?? SheetSurvey.None, findings));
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

    private static void MoveToSheet(IExcelDataReader reader, TableFile file, Func<GridRow, int> headerScore, Findings findings)
    {
        List<Sheet> sheets = [];
        do
            sheets.Add(new(reader.Name, reader.VisibleState is null or "visible", file.Sheet is null ? BestScore(reader, headerScore) : 0));
        while (reader.NextResult());

        string chosen = SheetChoice.Of(sheets, file, findings);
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
            cells = cells[..(Array.FindLastIndex(cells, cell => cell is not null) + 1)];
            best = Math.Max(best, headerScore(GridRow.Of(row, cells)));
        }
        return best;
    }

    private static List<GridRow> Rows(IExcelDataReader reader, Source source, SheetSurvey survey, Findings findings)
    {
        int columns = Math.Min(reader.FieldCount, survey.Columns);
        Grid.CheckSize(source.Whole, (long)Math.Min(reader.RowCount, survey.Rows) * columns / 20);
        ILookup<int, CellRange> merges =
            (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (Node? Cell, int LastRow)>();
        var rows = new List<GridRow>();
        var cells = new Node?[columns];
        long total = 0;
        for (int row = 0; row < survey.Rows && reader.Read(); row++)
        {
            for (int column = 0; column < cells.Length; column++)
            {
                var place = new Place(source, row + 1, column + 1);
                cells[column] = survey.Uncalculated.Contains((row, column))
                    ? new Unreadable(place, "a formula with no saved result (open the workbook in a spreadsheet and save it)")
                    : Cell(reader, column, place);
            }
            int width = Array.FindLastIndex(cells, cell => cell is not null) + 1;
            if (width == 0)
                continue;
            if (reader.RowHeight == 0)
                findings.Warn(new(source, row + 1, 0), "This row is hidden, but is read. To leave it out, delete it.", "hidden");

            // A cell that is merged downward stands for each of its rows.
            foreach (var (column, (cell, _)) in carried.Where(merge => merge.Value.LastRow >= row))
            {
                cells[column] = cell;
                width = Math.Max(width, column + 1);
            }
            foreach (CellRange range in merges[row].Where(range => range.FromColumn < cells.Length))
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            Grid.CheckSize(source.Whole, total += width);
            rows.Add(GridRow.Of(row + 1, cells[..width]));
        }
        foreach (int column in Enumerable.Range(0, columns).Where(column => reader.GetColumnWidth(column) == 0))
        {
            if (rows.Find(row => row.Has(column))?[column] is { } top)
                findings.Warn(top.Place, "This column is hidden, but is read. To leave it out, delete it.");
        }
        return rows;
    }

    private static Node? Cell(IExcelDataReader reader, int column, Place place) => reader.GetValue(column) switch
    {
        null when reader.GetCellError(column) is { } error =>
            new Unreadable(place, $"a spreadsheet error (#{error})") { IsMissing = error == CellError.NA },
        null => null,
        string text => TextDecoding.Clean(text).Trim() is { Length: > 0 } trimmed ? new Scalar(place, trimmed) : null,
        bool flag => new Scalar(place, flag ? "TRUE" : "FALSE"),
        DateTime date when date < FirstDate => TimeCell(date - DayZero(date), place),
        DateTime date => new DateCell(place, date.AddSeconds(0.5).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)),
        TimeSpan time => TimeCell(time, place),
        var number => NumberCell(number, reader.GetNumberFormatString(column, CultureInfo.InvariantCulture), place),
    };

    /// <summary>A time of day is stored as a share of the first day, which is in 1904 for some workbooks.</summary>
    private static DateTime DayZero(DateTime date) =>
        date.Year == 1904 ? new(1904, 1, 1) : date.Year == 1899 ? date.Date : new(1899, 12, 31);

    /// <summary>Spreadsheets add up their times in fractions of a day, and drift, so times are rounded to the second.</summary>
    private static DateCell TimeCell(TimeSpan time, Place place)
    {
        long seconds = (long)Math.Round(time.TotalSeconds);
        return new(place, string.Create(CultureInfo.InvariantCulture, $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"));
    }

    /// <summary>A number that is formatted as 000 keeps its zeros where it serves as a name.</summary>
    private static Scalar NumberCell(object number, string? format, Place place)
    {
        double value = Convert.ToDouble(number, CultureInfo.InvariantCulture);
        bool padded = double.IsInteger(value) && format is { Length: > 1 } && !format.AsSpan().ContainsAnyExcept('0');
        return new(place, value.ToString(padded ? format : null, CultureInfo.InvariantCulture), value: value);
    }
}
