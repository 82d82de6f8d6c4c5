using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Sccp.Cli.Screen;

// Each test works in a current folder of its own, as a user does, and a process has only one.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Sccp.Cli.Tests.Support;

/// <summary>What a command returned and printed.</summary>
public sealed record Ran(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    public string[] Lines => Out.TrimEnd().Split('\n');
}

/// <summary>The base of tests that type commands in a fresh folder, which holds the small cases.</summary>
public abstract partial class Desk : IDisposable
{
    private readonly string earlierFolder = Environment.CurrentDirectory;
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("sccp-");

    protected Desk()
    {
        Environment.CurrentDirectory = folder.FullName;
        Copy("tests/cases", ".");
    }

    protected static string Repository { get; } = Path.GetFullPath(
        typeof(Desk).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(data => data.Key == "Repository").Value);

    /// <summary>The words of a command, with quotes read as a shell reads them.</summary>
    public static string[] Words(string command) => [.. Word().Matches(command).Select(word => Quoted().Replace(word.Value, "$1$2"))];

    public void Dispose()
    {
        Environment.CurrentDirectory = earlierFolder;
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Ran Run(string command, int width = 120, int height = 50)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        ExitCode exit = App.Run(Words(command), new Terminal(output, error) { Width = width, Height = height });
        return new((int)exit, output.ToString(), error.ToString());
    }

    protected static Ran Expect(int exit, string command, int width = 120, int height = 50)
    {
        Ran ran = Run(command, width, height);
        Assert.True(ran.Exit == exit, $"'sccp {command}' ended with {ran.Exit}, not {exit}:\n{ran.Out}{ran.Error}");
        return ran;
    }

    protected static JsonNode ReadJson(string path) => JsonNode.Parse(File.ReadAllText(path));

    protected static void Edit(string path, Action<JsonNode> change)
    {
        JsonNode json = ReadJson(path);
        change(json);
        File.WriteAllText(path, json.ToJsonString());
    }

    protected static void AssertNear(double expected, JsonNode actual, double relative = 1e-4) =>
        Assert.Equal(expected, (double)actual, relative * Math.Abs(expected));

    protected static void Copy(string fromRepository, string to)
    {
        string source = Path.Combine(Repository, fromRepository);
        foreach (string file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = Path.GetFullPath(Path.Combine(to, Path.GetRelativePath(source, file)));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    [GeneratedRegex("""(?:'[^']*'|"[^"]*"|[^\s'"])+""")]
    private static partial Regex Word();

    [GeneratedRegex("'([^']*)'|\"([^\"]*)\"")]
    private static partial Regex Quoted();
}
