namespace Sccp.Bench.Measuring;

/// <summary>Checks that both sides of a comparison solved the same problem. A time counts for nothing otherwise.</summary>
internal static class Agreement
{
    /// <summary>How far two values may differ, relative to their size: the verifier's own tolerance.</summary>
    public const double Tolerance = 1e-6;

    public static double Difference(double one, double other) =>
        one == other ? 0 : Math.Abs(one - other) / Math.Max(Math.Abs(one), Math.Abs(other));

    public static Solution Optimal(this Solution solution) => solution.Status == SolveStatus.Optimal
        ? solution
        : throw new BenchmarkException($"Sccp ended as {solution.Status}, with a gap of {solution.Gap:0.0e0}.");

    public static void RequireWithinBounds(double value, Solution solution) =>
        RequireOverlap(new() { Status = SolveStatus.Optimal, LowerBound = value, UpperBound = value }, solution);

    public static void RequireOverlap(Solution one, Solution other)
    {
        if (Above(one.LowerBound, other.UpperBound) || Above(other.LowerBound, one.UpperBound))
        {
            throw new BenchmarkException(
                $"The answers disagree: [{one.LowerBound}, {one.UpperBound}] and [{other.LowerBound}, {other.UpperBound}].");
        }
    }

    private static bool Above(double? lower, double? upper) =>
        lower is { } low && upper is { } high && !(low <= high || Difference(low, high) <= Tolerance);
}
