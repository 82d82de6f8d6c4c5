namespace Sccp.Cli;

/// <summary>Statuses as files and the screen spell them.</summary>
internal static class Statuses
{
    public static string Name(SolveStatus status) => status.ToString().ToLowerInvariant();
}
