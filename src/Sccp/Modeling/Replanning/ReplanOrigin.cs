namespace Sccp.Modeling;

/// <summary>All that a re-plan takes from the past, so that it can be stored, and made again from the original formulation.</summary>
/// <param name="Time">When the re-plan starts.</param>
/// <param name="Observed">The levels that the user gave, for the record.</param>
/// <param name="States">For a state that a balance holds, its value. For another, the sum of its observed differences from plans.</param>
/// <param name="Totals">The running totals of the controls.</param>
internal sealed record ReplanOrigin(double Time, IReadOnlyDictionary<string, double> Observed, double[] States, double[] Totals);
