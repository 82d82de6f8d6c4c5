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
    public static string Publish(string project, string scratch, params string[] options)
    {
        string name = Path.GetFileNameWithoutExtension(project), folder = Path.Combine(scratch, Path.GetRandomFileName());
        Child.Run(["dotnet", "publish", project, "-c", "Release", "-o", folder, "--disable-build-servers", .. options]).Succeeded();
        return Path.Combine(folder, name);
    }
}
