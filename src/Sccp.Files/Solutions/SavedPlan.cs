using Sccp.Files.Input;

namespace Sccp.Files.Solutions;

/// <summary>
/// The plan in the user's names, as a solution file gives it. People act on it, so it is held to the verified trajectories.
/// </summary>
internal sealed record SavedPlan(double[] Times, Dictionary<string, double[]> Rates, Dictionary<string, double[]> Levels)
{
    private const double Tolerance = 1e-6;

    /// <summary>The first way in which this is not the result's plan, in a sentence; or null.</summary>
    public string? Difference(Result result) => FirstMismatch(Times, result.Times.AsSpan()) is not null
        ? "The times of 'plan' are not those that 'primal' gives."
        : Difference("rate", Rates, result.Rates) ?? Difference("level", Levels, result.Levels);

    private string? Difference(string kind, Dictionary<string, double[]> saved, CurveSet curves)
    {
        if (saved.Keys.FirstOrDefault(name => !curves.Contains(name)) is { } stranger)
            return $"'plan' has the {kind} {Spelling.Quote(stranger)}, which the problem has not.";
        foreach (Curve curve in curves)
        {
            string what = $"the {kind} {Spelling.Quote(curve.Name)}";
            if (!saved.TryGetValue(curve.Name, out double[]? values) || values.Length != curve.Values.Length)
                return $"'plan' lacks {what}, or has the wrong number of values for it.";
            if (FirstMismatch(values, curve.Values.AsSpan()) is { } i)
            {
                var (claimed, proven, time) = (Spelling.Show(values[i]), Spelling.Show(curve.Values[i]), Spelling.Show(Times[i]));
                return $"'plan' gives {what} as {claimed} at t = {time}, but 'primal' gives {proven}.";
            }
        }
        return null;
    }

    private static int? FirstMismatch(ReadOnlySpan<double> saved, ReadOnlySpan<double> actual)
    {
        double size = 0;
        foreach (double value in actual)
            size = Math.Max(size, Math.Abs(value));
        for (int i = 0; i < Math.Max(saved.Length, actual.Length); i++)
        {
            if (i >= Math.Min(saved.Length, actual.Length) || Math.Abs(saved[i] - actual[i]) > Tolerance * size)
                return i;
        }
        return null;
    }
}
