using System.Globalization;
using System.Text.RegularExpressions;
using Sccp.Cli.Options;

namespace Sccp.Cli.Tests;

/// <summary>
/// Follows each page of the manual as a reader would. A block with <c>title="NAME"</c> is saved as that file. In a block of
/// <c>sh</c> or <c>console</c>, each sccp command must end with 0, or as its <c># exit N</c> says, and print the lines shown under it.
/// </summary>
public sealed partial class ManualTests : Desk
{
    public static TheoryData<string> Pages =>
    [
        .. Directory.GetFiles(Path.Combine(Repository, "docs"), "*.md").Append(Path.Combine(Repository, "README.md"))
            .Where(page => Command().IsMatch(File.ReadAllText(page)))
            .Select(page => Path.GetRelativePath(Repository, page)),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_do_what_it_says(string page)
    {
        Copy("examples", "examples");
        foreach (GroupCollection block in Block().Matches(File.ReadAllText(Path.Combine(Repository, page))).Select(match => match.Groups))
        {
            if (block["title"].Success)
            {
                File.WriteAllText(block["title"].Value, block["body"].Value);
            }
            else if (block["language"].Value is "sh" or "console")
            {
                foreach (Match command in Command().Matches(block["body"].Value))
                    Follow(command.Groups, showsOutput: block["language"].Value == "console");
            }
        }
    }

    [Fact]
    public void The_tutorial_quotes_the_starter_rightly()
    {
        MatchCollection blocks = Block().Matches(File.ReadAllText(Path.Combine(Repository, "docs/tutorial.md")));
        File.WriteAllText("quoted.yaml", blocks.First(block => block.Groups["language"].Value == "yaml").Groups["body"].Value);
        Expect(0, "new network");
        Expect(0, "export network.yaml --out network.json");
        Expect(0, "export quoted.yaml --out quoted.json");
        Assert.Equal(File.ReadAllText("network.json"), File.ReadAllText("quoted.json"));
    }

    private static void Follow(GroupCollection step, bool showsOutput)
    {
        string command = step["command"].Value;
        if (command.Contains("--slurm", StringComparison.Ordinal))
        {
            // Not sent to whatever cluster this machine belongs to: the sweep's tests start one of their own.
            Assert.Empty(UsageMistakes.In(App.Commands().Parse(Words(command))));
            return;
        }
        Ran ran = Expect(step["exit"].Success ? int.Parse(step["exit"].Value, CultureInfo.InvariantCulture) : 0, command, width: 100);
        string printed = ran.Out + ran.Error;
        foreach (string line in showsOutput ? step["shown"].Value.Split('\n').Where(line => line.Trim() is not ("" or "...")) : [])
            Assert.True(printed.Split('\n').Any(other => ReadAlike(line, other)), $"'{command}' does not print\n{line}\nbut\n{printed}");
    }

    /// <summary>The words are the same, and the numbers agree to 1%, but for the gap and the time, which differ between machines.</summary>
    private static bool ReadAlike(string shown, string printed)
    {
        static string Text(string line) => string.Concat(Number().Replace(line, "#").Where(c => c != ' '));
        static double[] Numbers(string line) =>
            [.. Number().Matches(Unsteady().Replace(line, "")).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];
        return Text(shown) == Text(printed)
            && Numbers(shown).Zip(Numbers(printed)).All(pair => Math.Abs(pair.First - pair.Second) <= 0.01 * (1 + Math.Abs(pair.First)));
    }

    [GeneratedRegex("""^```(?<language>\w*)( title="(?<title>[^"]+)")?\n(?<body>(?s:.*?))^```""", RegexOptions.Multiline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^(\$ )?sccp (?<command>.*?)( +#( exit (?<exit>\d))?.*)?$(?<shown>(\n(?!\$ |sccp ).*)*)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"-?\d+(\.\d+)?(e-?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"(within|gap|violation) .*")]
    private static partial Regex Unsteady();
}
