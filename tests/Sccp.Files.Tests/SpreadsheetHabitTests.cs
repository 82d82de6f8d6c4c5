using ClosedXML.Excel;

namespace Sccp.Files.Tests;

/// <summary>What people and programs put in a sheet beside its data.</summary>
public sealed class SpreadsheetHabitTests : Folder
{
    private const string Header = "name,initial,holding_cost¦", Dough = "dough,60,0.1¦", Bread = "bread,5,0.5¦";

    private static readonly XLCellValue[][] Bakery = [["name", "initial", "holding_cost"], ["dough", 60, 0.1], ["bread", 5, 0.5]];

    [Theory]
    [InlineData(Dough + Bread + "Subtotal,65,0.6")]
    [InlineData(",kg,$/kg¦" + Dough + Bread)]
    [InlineData("TOTAL:,65,¦" + Dough + Bread)]
    [InlineData(Dough + "Raw total,60,0.1¦" + Bread + "Baked total,5,0.5¦Grand Total,65,0.6")]
    [InlineData(Dough + Bread + "Zwischensumme,65,0.3¦Average,32.5,0.3")]
    [InlineData(Dough + Bread + "Total,65,0.6¦¦Counted by hand,,")]
    [InlineData(Dough + Bread + "Source: ERP export¦* in kilograms")]
    public void Totals_and_notes_are_no_buffers(string lines)
    {
        ProblemFile file = WithBuffers(Header + lines);

        AssertBakery(file);
        Assert.All(file.Warnings, warning => Assert.Contains("ignored", warning.Message, StringComparison.Ordinal));
        Assert.NotEmpty(file.Warnings);
    }

    [Theory]
    [InlineData("Total,7,0.2")]
    [InlineData("all goods,65,0.6")]
    [InlineData("Line 1: scrap,,")]
    public void A_row_that_may_be_data_stays(string line) => Assert.Equal(3, WithBuffers(Header + Dough + Bread + line).Problem.StateCount);

    [Theory]
    [InlineData(" -   ", 0)]
    [InlineData("$ -", 0)]
    [InlineData(" - € ", 0)]
    [InlineData("-", 1)]
    public void The_accounting_zero_is_zero(string zero, int warnings)
    {
        ProblemFile file = WithBuffers($"name,initial,holding_cost,target_weight¦dough,60,0.1,{zero}¦bread,5,0.5,{zero}");

        AssertBakery(file);
        Assert.Equal(warnings, file.Warnings.Length);
    }

    [Fact]
    public void None_is_the_default_of_that_name()
    {
        const string Buffers = "kind: network\nhorizon: 1\nbuffers: [{name: b, initial: 1";

        AssertSame(
            Read(Buffers + "}]\nactivities: [{name: go, from: b}]").Problem,
            Read(Buffers + """
                , target: none, capacity: None, final_minimum: none}]
                activities: [{name: go, from: b, to: none, resource: none, time: none, uses: none, max_rate: none}]
                """).Problem);
    }

    [Theory]
    [InlineData("ramp", null)]
    [InlineData("final_maximum", null)]
    [InlineData("date", null)]
    [InlineData("final_minimun", "final_minimum")]
    [InlineData("nmae", "name")]
    [InlineData("holding", "holding_cost")]
    [InlineData("initial stock", "initial")]
    public void A_hint_names_only_a_near_miss(string typed, string? meant) =>
        Assert.Equal(meant, Input.Spelling.Meant(typed, ["name", "initial", "holding_cost", "minimum", "final_minimum"]));

    [Fact]
    public void A_hidden_sheet_gives_way_and_a_hidden_row_is_pointed_out()
    {
        Save("t.xlsx", WorkbookTests.Workbook(
            sheet =>
            {
                sheet.Row(3).Hide();
                sheet.Visibility = sheet.Name == "buffers" ? XLWorksheetVisibility.Hidden : XLWorksheetVisibility.Visible;
            },
            ("current", Bakery), ("buffers", [["name", "initial"], ["dough", 999]])));

        ProblemFile file = WithBuffersIn("t.xlsx");

        AssertBakery(file);
        Assert.Collection(
            file.Warnings,
            sheet => Assert.Contains("hidden, so 'current' is read", sheet.Message, StringComparison.Ordinal),
            row => Assert.Contains("row 3: warning: This row is hidden", row.ToString(), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("far-style.xlsx", null)]
    [InlineData("uncalculated.xlsx", "cell D3: error: 'holding_cost' must be a number, but it is a formula with no saved result")]
    public void Workbooks_that_programs_wrote(string name, string? refusal)
    {
        File.Copy(Shipped($"Stored/sheets/{name}"), PathOf(name));

        if (refusal is null)
            Assert.Equal(2, WithBuffersIn(name).Problem.StateCount);
        else
            Assert.Contains(refusal, Refusal(() => WithBuffersIn(name)), StringComparison.Ordinal);
    }

    [Fact]
    public void An_unsigned_matrix_is_read()
    {
        Save("G.mtx", "%%MatrixMarket matrix coordinate unsigned-integer general\n1 1 1\n1 1 7\n");

        Assert.Equal(7, Read("kind: sccp\nhorizon: 1\nG: {file: G.mtx}").Problem.G[0, 0]);
    }

    private static void AssertBakery(ProblemFile file)
    {
        Assert.Equal([60, 5], file.Problem.Alpha.At(0).ToArray());
        Assert.Equal([0.1, 0.5], file.Problem.D.At(0).ToArray());
    }

    private ProblemFile WithBuffers(string lines) => WithBuffersIn(Path.GetFileName(Save("t.csv", lines.Replace('¦', '\n') + "\n")));

    private ProblemFile WithBuffersIn(string name) =>
        Read($"kind: network\nhorizon: 1\nbuffers: {{file: {name}}}\nactivities: [{{name: idle}}]");
}
