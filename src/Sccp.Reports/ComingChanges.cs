namespace Sccp.Reports;

/// <summary>The first changes in a network's capacities, demand and deliveries, which its first steps prepare for.</summary>
internal static class ComingChanges
{
    private const int MostTold = 4;

    /// <summary>Data with more steps than this are a profile, which only a chart can tell.</summary>
    private const int FewSteps = 8;

    /// <summary>A sentence, or null if nothing of the kind changes.</summary>
    public static string? Of(Result result, Wording words)
    {
        Formulation span = result.Formulation;
        if (span.Outline is not { } network)
            return null;
        IEnumerable<(double Time, string Text)> changes =
        [
            .. result.Capacities.SelectMany(capacity => Changes(capacity.Name, Held(capacity))),
            .. network.Buffers.SelectMany(buffer => buffer.Inflow.All(rate => rate <= 0)
                ? Changes($"demand at {buffer.Name}", -buffer.Inflow)
                : Changes($"supply to {buffer.Name}", buffer.Inflow)),
            .. from buffer in network.Buffers
               from lump in buffer.Lumps
               select (lump.Time, $"{buffer.Name} {(lump.Amount < 0 ? "loses" : "gains")} {Digits.Text(Math.Abs(lump.Amount), 4)}"),
        ];
        string[] told =
        [
            .. changes.Where(change => change.Time > span.Start && change.Time <= span.End).OrderBy(change => change.Time).Take(MostTold)
                .GroupBy(change => change.Time, change => change.Text)
                .Select(at => $"at {words.Of(at.Key)}, {string.Join(" and ", at)}"),
        ];
        return told.Length == 0 ? null : $"Ahead: {string.Join("; ", told)}.";
    }

    /// <summary>A stepwise curve as steps, without the intervals of length zero.</summary>
    private static Steps Held(Curve curve)
    {
        int[] kept = [.. Enumerable.Range(0, curve.Values.Length).Where(i => curve.Times[i + 1] > curve.Times[i])];
        return new(kept.Select((i, k) => k == 0 ? 0 : curve.Times[i]), kept.Select(i => curve.Values[i]));
    }

    private static IEnumerable<(double, string)> Changes(string name, Steps datum) =>
        from k in Enumerable.Range(1, datum.IsStepwise && datum.Times.Length <= FewSteps ? datum.Times.Length - 1 : 0)
        let value = datum.Values[k]
        let level = double.IsFinite(value) ? Digits.Text(value, 4) : "no limit"
        select (datum.Times[k], $"{name} {(value > datum.Values[k - 1] ? "rises" : "falls")} to {level}");
}
