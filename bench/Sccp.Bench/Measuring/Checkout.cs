namespace Sccp.Bench.Measuring;

/// <summary>The repository that this program was built in.</summary>
internal static class Checkout
{
    public static string CommandProject => PathOf("src/Sccp.Cli/Sccp.Cli.csproj");

    public static string PathOf(string relative)
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Sccp.slnx")))
                return Path.Combine(folder.FullName, relative);
        }
        throw new BenchmarkException("The benchmark must run from where it was built, within the repository.");
    }

    /// <summary>Publishes a project for release, and returns the path of its program.</summary>
    public static string Publish(string project, string scratch)
    {
        string name = Path.GetFileNameWithoutExtension(project), folder = Path.Combine(scratch, Path.GetRandomFileName());
        Child.Run(["dotnet", "publish", project, "-c", "Release", "-o", folder, "--disable-build-servers"]).Succeeded();
        return Path.Combine(folder, name);
    }

    /// <summary>Packs the command and installs it as a .NET tool, and returns its path.</summary>
    public static string InstallTool(string scratch)
    {
        string feed = Path.Combine(scratch, "feed"), folder = Path.Combine(scratch, "tool");
        Child.Run(["dotnet", "pack", CommandProject, "-c", "Release", "-o", feed, "--disable-build-servers"]).Succeeded();
        Child.Run(["dotnet", "tool", "install", "Sccp.Cli", "--tool-path", folder, "--source", feed]).Succeeded();
        return Path.Combine(folder, "sccp");
    }
}
