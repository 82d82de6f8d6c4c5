namespace Sccp.Cli;

/// <summary>The command cannot do what it was asked. Each message gives a cause and its remedy.</summary>
internal sealed class UsageException(params string[] messages) : Exception(string.Join(' ', messages))
{
    public IReadOnlyList<string> Messages => messages;
}
