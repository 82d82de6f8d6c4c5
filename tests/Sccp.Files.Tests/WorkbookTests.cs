using ClosedXML.Excel;

namespace Sccp.Files.Tests;

public sealed class WorkbookTests : Folder
{
    internal static byte[] Workbook(params (string Name, XLCellValue[][] Rows)[] sheets) => Workbook(_ => { }, sheets);

    [Fact]
    public void Numbers_may_be_text_and_names_may_be_numbers()
    {
        Save("w.xlsx", Workbook(
            sheet =>
            {
                sheet.Cell("B4").Style.NumberFormat.Format = "000";
                sheet.Cell("D4").Style.NumberFormat.Format = "0%";
            },
            ("Sheet1", [["Stock list"], [], [Blank.Value, "Name", "Initial", "Holding cost"], [Blank.Value, 7, "1 250,5", 0.125]])));

        ProblemFile file = WithBuffers();

        Assert.Equal("007", file.Formulation.NameOf(new(ConstraintGroup.K4, 0)));
        Assert.Equal((1250.5, 0.125), (file.Problem.Alpha.At(0)[0], file.Problem.D.At(0)[0]));
    }

    [Theory]
    [InlineData("Buffers", "", 2)]
    [InlineData("Now", ", sheet: now", 2)]
    [InlineData("Buffers", ", sheet: Old", 1)]
    public void The_sheet_is_the_one_named_or_the_one_called_after_the_table(string second, string option, double initial)
    {
        Save("w.xlsx", Workbook(("Old", [["name", "initial"], ["a", 1]]), (second, [["name", "initial"], ["a", 2]])));

        Assert.Equal(initial, WithBuffers(option).Problem.Alpha.At(0)[0]);
    }

    [Fact]
    public void Otherwise_it_is_the_one_with_the_header()
    {
        Save("w.xlsx", Workbook(("Read me", [["Counted on Monday."]]), ("Data", [["name", "initial"], ["a", 2]])));

        Assert.Equal(2, WithBuffers().Problem.Alpha.At(0)[0]);
        Assert.Contains("no sheet 'Date'. Did you mean 'Data'?", Refusal(() => WithBuffers(", sheet: Date")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_cell_merged_downward_stands_for_each_of_its_rows()
    {
        Save("w.xlsx", Workbook(sheet => sheet.Range("B2:B3").Merge(), ("S", [["name", "initial"], ["a", 4], ["b"], ["c"]])));

        Assert.Equal([4, 4, 0], WithBuffers().Problem.Alpha.At(0).ToArray());
    }

    [Fact]
    public void Errors_dates_and_formulas_with_no_result_are_not_taken_for_empty_cells()
    {
        Save("w.xlsx", Workbook(
            sheet => sheet.Cell("B4").FormulaA1 = "2*3",
            ("S", [["name", "initial"], ["a", XLError.DivisionByZero], ["b", new DateTime(2024, 5, 1)], ["c"]])));

        Assert.Collection(
            Refusal(() => WithBuffers()).Split(Environment.NewLine),
            line => Assert.Matches("^w.xlsx, sheet 'S', cell B2: .* a spreadsheet error", line),
            line => Assert.Matches("cell B3: .* a date", line),
            line => Assert.Matches("cell B4: .* a formula with no saved result", line));
    }

    [Fact]
    public void A_cut_off_workbook_is_refused()
    {
        Save("w.xlsx", Workbook(("S", [["name"], ["a"]]))[..^200]);

        Assert.Contains("damaged", Refusal(() => WithBuffers()), StringComparison.Ordinal);
    }

    internal static byte[] Workbook(Action<IXLWorksheet> finish, params (string Name, XLCellValue[][] Rows)[] sheets)
    {
        using var book = new XLWorkbook();
        foreach (var (name, rows) in sheets)
        {
            IXLWorksheet sheet = book.AddWorksheet(name);
            foreach (var (i, row) in rows.Index())
            {
                foreach (var (j, value) in row.Index())
                    sheet.Cell(i + 1, j + 1).Value = value;
            }
            finish(sheet);
        }
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private ProblemFile WithBuffers(string option = "") =>
        Read($"kind: network\nhorizon: 1\nbuffers: {{file: w.xlsx{option}}}\nactivities: [{{name: idle}}]");
}
