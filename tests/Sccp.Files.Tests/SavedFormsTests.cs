using System.Globalization;
using System.Text;

namespace Sccp.Files.Tests;

/// <summary>A file as people and spreadsheets save it gives the clean file's problem.</summary>
public sealed class SavedFormsTests : Folder
{
    private const string Table = "name,initial,holding_cost\ncafé,1250.5,0.125\n007,-3,2\n";

    private const string Yaml = """
        kind: network
        horizon: 8
        buffers:
          - {name: café, initial: 1250.5, holding_cost: 0.125}
          - {name: "007", initial: -3, holding_cost: 2}
        activities: [{name: go, from: café, to: "007"}]
        """;

    private const string Json = """
        // As an editor allows it.
        {"kind": "network", "horizon": "8", /* hours */ "$schema": "problem.schema.json",
         "buffers": [{"name": "caf\u00e9", "initial": 1.2505E+3, "holding_cost": 0.125, "capacity": Infinity},
                     {"name": "007", "initial": -3, "holding_cost": 2, "target": null,},],
         "activities": [{"name": "go", "from": "café", "to": "007"}],}
        """;

    private static readonly Dictionary<string, Func<string, byte[]>> Savers = new()
    {
        ["byte-order mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16, big end first"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["Windows-1252"] = Encoding.Latin1.GetBytes,
        ["CRLF and Ctrl-Z"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n") + "\u001A"),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
        ["accents apart"] = text => Encoding.UTF8.GetBytes(text.Replace("é", "e\u0301", StringComparison.Ordinal)),
        ["no-break spaces"] = text => Encoding.UTF8.GetBytes(text.Replace(' ', '\u00A0')),
        ["Markdown fence"] = text => Encoding.UTF8.GetBytes($"```text\n{text}\n```\n"),
        ["gzip"] = text => Gzip(Encoding.UTF8.GetBytes(text)),
    };

    public static TheoryData<string> Ways => [.. Savers.Keys];

    [Theory]
    [MemberData(nameof(Ways))]
    public void Any_encoding_of_any_format(string way)
    {
        AssertClean(ProblemFile.Read(Save("saved.yaml", Savers[way](Yaml))));
        AssertClean(ProblemFile.Read(Save("saved.json", Savers[way](Json))));
        AssertClean(WithBuffers(Savers[way](Table)));
    }

    [Theory]
    [InlineData("name;initial;holding_cost\ncafé;1.250,5;0,125\n007;-3;2")]
    [InlineData("name\tinitial\tholding_cost\ncafé\t1 250,5\t0,125\n007\t−3\t2\n")]
    [InlineData("name|initial|holding_cost\ncafé|1'250.5|12.5%\n007|(3)|200 %\n")]
    [InlineData("sep=;\nname;initial;holding_cost\ncafé;1250.5;1.25E-01\n007;3-;+2\n")]
    [InlineData("\"name\",\"initial\",\"holding_cost\"\n\"café\",\"1,250.50\",\"$0.125\"\n=\"007\",\"-3\",\"2 €\"\n")]
    [InlineData(" Holding Cost , NAME,Initial \n .125 , café , 1250.5\n2,007,-3\n")]
    [InlineData("Stock, as of Monday\n\n,,\nname,initial,holding_cost,,\n\ncafé,1250.5,0.125,,\n,,,,\n# checked\n007,-3,2,,\n")]
    [InlineData("name,initial,holding_cost,# cost in 2020\ncafé,1250.5,0.125,9\n007,-3,2,9\n")]
    public void Any_dialect_of_a_table(string csv) => Assert.Empty(AssertClean(WithBuffers(csv)).Warnings);

    [Theory]
    [InlineData("name,initial,holding_cost,owner\ncafé,1250.5,0.125,\"Ann, \"\"A\"\"\nand Bo\"\n007,-3,2,\n", "'owner' is not known")]
    [InlineData(",name,initial,holding_cost\n0,café,1250.5,0.125\n1,007,-3,2\n", "no heading")]
    [InlineData("name,initial (kg),holding_cost\ncafé,1250.5,0.125\n007,-3,2\n", "No unit is converted")]
    [InlineData(Table + "Total,1247.5,\n", "adds up")]
    public void What_is_passed_over_gets_a_warning(string csv, string warning) =>
        Assert.Contains(warning, Assert.Single(AssertClean(WithBuffers(csv)).Warnings).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("name,initial\ncafé,\"1,234\"\n007,1\n", "t.csv:2, cell B2: error: '1,234' could mean 1234 or 1.234")]
    [InlineData("name;initial\ncafé;1\n007;1.234\n", "t.csv:3, cell B3: error: '1.234' could mean 1.234 or 1234")]
    [InlineData("name,initial\ncafé,1,5\n007,1\n", "t.csv:2, cell C2: error: '5' lies past the last heading")]
    [InlineData("name,holding_csot\ncafé,1\n007,1\n", "cell B1: error: Unknown column 'holding_csot'. Did you mean 'holding_cost'?")]
    [InlineData("name,initial stock\ncafé,1\n007,1\n", "Did you mean 'initial'?")]
    [InlineData("name,initial,Initial\ncafé,1,2\n007,1,2\n", "cell C1: error: The column 'initial' is repeated")]
    [InlineData("name,holding_cost (%)\ncafé,1\n007,1\n", "names a scale")]
    [InlineData("name,initial\ncafé,#N/A\n007,1\n", "cell B2: error: 'initial' must be a number")]
    [InlineData("name,initial,holding_cost\ncafé,1,2\n007,1", "t.csv:3: error: This row has 2 cells, but the header has 3")]
    [InlineData("name,initial\n\"café,1\n007,1\n", "never closed")]
    [InlineData("café,1\n007,1\n", "No header is found")]
    [InlineData("", "The table is empty")]
    public void What_is_in_doubt_is_refused(string csv, string message) =>
        Assert.Contains(message, Refusal(() => WithBuffers(csv)), StringComparison.Ordinal);

    [Theory]
    [InlineData("name;initial\ncafé;1,234\n007;0,5\n", "", 1.234)]
    [InlineData("name;initial\ncafé;1.234\n007;0,5\n", "", 1234)]
    [InlineData("name,initial\ncafé,\"1,234\"\n007,0.5\n", "", 1234)]
    [InlineData("name,initial\ncafé,1.234\n007,1\n", "", 1.234)]
    [InlineData("name;initial\ncafé;1,234\n007;1\n", ", decimal: ','", 1.234)]
    [InlineData("name;initial\ncafé;1,234\n007;1\n", ", decimal: '.'", 1234)]
    public void The_other_cells_or_the_user_settle_the_decimal_mark(string csv, string option, double initial) =>
        Assert.Equal(initial, WithBuffers(csv, option).Problem.Alpha.At(0)[0]);

    [Theory]
    [InlineData("windows-1251", 1251, "склад")]
    [InlineData("shift_jis", 932, "倉庫表")]
    public void A_code_page_can_be_named(string encoding, int codePage, string name)
    {
        Save("t.csv", CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes($"name,max_rate\n{name},1\n"));
        string Problem(string option) => $"kind: network\nhorizon: 1\nactivities: {{file: t.csv{option}}}";

        Assert.Equal(name, Read(Problem($", encoding: {encoding}")).Formulation.NameOf(new(ConstraintGroup.K3, 0)));
        Assert.Contains("not UTF-8", Assert.Single(Read(Problem("")).Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("e\u0323\u0302 \u0438\u0306 \u30AB\u3099", "ệ й ガ")]
    [InlineData("\u1112\u1161\u11AB\u1100\u1173\u11AF", "한글")]
    [InlineData("q\u0301 é\u0301", "q\u0301 é\u0301")]
    public void Accents_are_joined_as_unicode_joins_them(string apart, string joined) => Assert.Equal(joined, Input.Accents.Compose(apart));

    [Fact]
    public void The_locale_changes_nothing_that_is_read_or_written()
    {
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator, odd.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            ProblemExport.Write(PathOf("out.json"), AssertClean(WithBuffers(Table)).Problem);
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
        Assert.Contains("[1250.5, -3]", File.ReadAllText(PathOf("out.json")), StringComparison.Ordinal);
    }

    private static ProblemFile AssertClean(ProblemFile file)
    {
        var clean = new Network(8)
        {
            Buffers = { new("café") { Initial = 1250.5, HoldingCost = 0.125 }, new("007") { Initial = -3, HoldingCost = 2 } },
            Activities = { new("go") { From = "café", To = "007" } },
        };
        AssertSame(clean.Formulate().Problem, file.Problem);
        Assert.Equal("café", file.Formulation.NameOf(new(ConstraintGroup.K4, 0)));
        return file;
    }

    private ProblemFile WithBuffers(string csv, string option = "") => WithBuffers(Encoding.UTF8.GetBytes(csv), option);

    private ProblemFile WithBuffers(byte[] csv, string option = "")
    {
        Save("t.csv", csv);
        return Read($"kind: network\nhorizon: 8\nbuffers: {{file: t.csv{option}}}\nactivities: [{{name: go, from: café, to: 007}}]");
    }
}
