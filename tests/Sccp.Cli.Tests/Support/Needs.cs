namespace Sccp.Cli.Tests.Support;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs Unix." : null;
}

public sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute() =>
        Skip = SlurmCluster.Programs.FirstOrDefault(program => Child.Find(program) is null) is { } absent ? $"{absent} is not installed." : null;
}
