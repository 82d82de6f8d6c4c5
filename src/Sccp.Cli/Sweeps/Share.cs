using System.Globalization;

namespace Sccp.Cli.Sweeps;

/// <summary>One of several equal parts of a sweep, counted from 1. Scenarios are dealt in turn, since neighbours tend to be alike in cost.</summary>
internal sealed record Share(int Number, int Count)
{
    public static Share Whole { get; } = new(1, 1);

    /// <summary>Reads <c>2/5</c>.</summary>
    public static Share? Parse(string text) =>
        text.Split('/') is [var first, var second] && Positive(first) is { } number && Positive(second) is { } count && number <= count
            ? new(number, count)
            : null;

    public bool Holds(int scenario) => scenario % Count == Number - 1;

    private static int? Positive(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value > 0 ? value : null;
}
