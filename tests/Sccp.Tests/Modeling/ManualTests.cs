using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Sccp.Tests.Modeling;

/// <summary>Compiles the C# examples and the code of docs/api.md against the public API, runs them, and compares what they print.</summary>
public partial class ManualTests
{
    private const string OutputMarker = "// Prints:\n";

    // What a new console project has, with a Console of its own so that tests which run at the same time do not mix their output.
    private const string Surroundings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        public static class Console
        {
            public static readonly List<string> Lines = [];
            public static void WriteLine(object? line) => Lines.Add($"{line}");
        }
        """;

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Manual");

    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal))
            .Append(typeof(Model).Assembly.Location)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string> Examples => [.. Directory.GetFiles(Folder, "*.cs").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_prints_what_it_says(string name)
    {
        string source = File.ReadAllText(Path.Combine(Folder, name));
        string promised = source.Split(OutputMarker)[1].Replace("// ", "", StringComparison.Ordinal);
        Assert.Equal(promised, Run(source));
    }

    [Fact]
    public void The_API_page_prints_what_it_shows()
    {
        List<(string Code, string Output)> programs = [];
        foreach (Match block in Blocks().Matches(File.ReadAllText(Path.Combine(Folder, "api.md"))))
        {
            string text = block.Groups["text"].Value;
            if (text.StartsWith("using ", StringComparison.Ordinal))
                programs.Add(("", ""));
            var (code, output) = programs[^1];
            programs[^1] = block.Groups["language"].Value == "csharp" ? (code + text, output) : (code, output + text);
        }
        Assert.NotEmpty(programs);
        Assert.All(programs, program => Assert.Equal(program.Output, Run(program.Code)));
    }

    private static string Run(string source)
    {
        CSharpParseOptions asFile = CSharpParseOptions.Default.WithFeatures([new("FileBasedProgram", "true")]);
        var compilation = CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(source, asFile), CSharpSyntaxTree.ParseText(Surroundings, asFile)],
            References,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        using var image = new MemoryStream();
        Assert.Equal("", string.Join('\n', compilation.Emit(image).Diagnostics.Where(d => d.Severity >= DiagnosticSeverity.Warning)));

        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var program = Assembly.Load(image.ToArray());
        program.EntryPoint.Invoke(null, [Array.Empty<string>()]);
        var lines = (List<string>)program.GetType("Console").GetField("Lines").GetValue(null);
        return string.Concat(lines.Select(line => line.ReplaceLineEndings("\n") + "\n"));
    }

    [GeneratedRegex(@"^```(?<language>csharp|text)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();
}
