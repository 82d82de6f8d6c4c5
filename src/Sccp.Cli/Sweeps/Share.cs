using System.Globalization;

namespace Sccp.Cli.Sweeps;

/// <summary>One of several equal parts of a sweep, counted from 1. Scenarios are dealt in turn, as neighbours cost alike.</summary>
internal sealed record Share(int Number, int Count)
{
    public static Share Whole { get; } = new(1, 1);

    /// <summary>Reads <c>2/5</c>.</summary>
    public static bool TryParse(string text, out Share? share)
    {
        share = text.Split('/') is [var first, var second] ? new(Read(first), Read(second)) : null;
        return share is { Number: > 0 } && share.Number <= share.Count;
    }

    public bool Holds(int scenario) => scenario % Count == Number - 1;

    private static int Read(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value : 0;
}
