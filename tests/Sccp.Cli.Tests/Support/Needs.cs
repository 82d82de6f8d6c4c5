namespace Sccp.Cli.Tests.Support;

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "This needs Unix." : null;
}

public sealed class SlurmFactAttribute : FactAttribute
{
    public SlurmFactAttribute()
    {
        if (Array.Find(SlurmCluster.Programs, program => Child.Find(program) is null) is { } absent)
            Skip = $"This needs Slurm, and {absent} is not installed.";
    }
}
