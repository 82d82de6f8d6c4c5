namespace Sccp.Cli;

/// <summary>Writes words for a POSIX shell, so that each reaches the command as it is.</summary>
internal static class Shell
{
    public static string Quote(string word) => word != "" && word.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.' or '/')
        ? word
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
