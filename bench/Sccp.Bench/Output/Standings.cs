namespace Sccp.Bench.Output;

/// <summary>How many times as long a peer took as Sccp, case by case.</summary>
internal sealed class Standings
{
    private readonly List<(string Case, Figure Ratio)> results = [];

    public Figure Add(string name, Figure peerSeconds, double ourSeconds)
    {
        results.Add((name, peerSeconds.Over(ourSeconds)));
        return results[^1].Ratio;
    }

    /// <summary>The mean over the cases on which both sides answered, the cases that it leaves out, and the peer's wins.</summary>
    public override string ToString()
    {
        Figure[] answered = [.. results.Select(result => result.Ratio).Where(ratio => !ratio.IsLowerBound)];
        string mean = answered.Length == 0
            ? "No case was answered by both sides."
            : $"Geometric mean of {answered.Length}: **{Figure.GeometricMean(answered)}**.";
        string? wins = Cases("A peer was faster on", ratio => ratio is { Value: < 1, IsLowerBound: false });
        return mean + Cases("Not counted, as no peer finished:", ratio => ratio.IsLowerBound) + (wins ?? " No peer finished sooner.");
    }

    private string? Cases(string lead, Func<Figure, bool> holds) => results.FindAll(result => holds(result.Ratio)) is [_, ..] found
        ? $" {lead} {string.Join("; ", found.Select(result => result.Case))}."
        : null;
}
