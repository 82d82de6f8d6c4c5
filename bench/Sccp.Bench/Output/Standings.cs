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

    /// <summary>The mean and the peer's wins. A peer that was stopped before Sccp finished has neither won nor lost.</summary>
    public override string ToString()
    {
        if (results.Count == 0)
            return "No case was measured.";
        string mean = $"Geometric mean of {results.Count}: **{Figure.GeometricMean([.. results.Select(result => result.Ratio)])}**.";
        return results.TrueForAll(result => result.Ratio.Value >= 1)
            ? $"{mean} No peer was faster on any case above."
            : $"{mean}{Cases("A peer was faster on", stopped: false)}{Cases("The peer was stopped too soon to tell on", stopped: true)}";
    }

    private string Cases(string lead, bool stopped) =>
        results.FindAll(result => result.Ratio.Value < 1 && result.Ratio.IsLowerBound == stopped) is [_, ..] found
            ? $" {lead} {string.Join("; ", found.Select(result => result.Case))}."
            : "";
}
