using Sccp.Bench.Measuring;
using Sccp.Bench.Output;

namespace Sccp.Bench.Suites;

/// <summary>The command on the paper's own small example, against a .NET program that does nothing.</summary>
internal static class Startup
{
    private const int MostRuns = 20;

    public static Table Run(Session session)
    {
        (string Name, string Program)[] builds =
        [
            ("published", session.Tool.Program),
            (".NET tool", session.Settings.Packed ?? Checkout.InstallTool(session.Scratch)),
        ];
        double empty = Time(PublishEmpty(session.Scratch));
        var table = new Table("build", "Sccp, ms", "empty program, ms", "Sccp / empty");
        foreach (var (name, program) in builds)
        {
            double ours = Time(program, "solve", Checkout.PathOf("tests/cases/tracking-T9.yaml"), "--quiet");
            table.Row(name, new Figure(1000 * ours), new Figure(1000 * empty), Figure.Ratio(ours, empty));
        }
        return table;
    }

    private static double Time(params string[] command) =>
        Meter.Fastest(() => Child.Run(command).Succeeded().Seconds, seconds => seconds, MostRuns);

    private static string PublishEmpty(string scratch)
    {
        string folder = Directory.CreateDirectory(Path.Combine(scratch, "source")).FullName, project = Path.Combine(folder, "Empty.csproj");
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net{Environment.Version.Major}.0</TargetFramework>
              </PropertyGroup>
            </Project>
            """);
        return Checkout.Publish(project, scratch);
    }
}
