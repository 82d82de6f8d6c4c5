using Sccp.Files.Input;

namespace Sccp.Files.Solutions;

/// <summary>
/// The plan in the user's names, as a solution file gives it. People act on it, so it is held to the verified trajectories.
/// </summary>
internal sealed record SavedPlan(
    double[] Times, Dictionary<string, double[]> Rates, Dictionary<string, double[]> Levels, Dictionary<string, Series> RateShapes,
    Dictionary<string, double> Choices)
{
    private const double Tolerance = 1e-6;

    /// <summary>A value counts for no more than this, so that a huge stock excuses only its rounding.</summary>
    private const double LargestScale = 1e3, Rounding = 1e-12;

    /// <summary>The first way in which this is not the result's plan, in a sentence; or null.</summary>
    public string? Difference(Result result) => FirstMismatch(Times, result.Times.AsSpan()) is not null
        ? "The times of 'plan' are not those that 'primal' gives."
        : Difference("rate", Rates, result.Rates) ?? Difference("level", Levels, result.Levels)
            ?? ShapesDifference(result.Rates) ?? ChoicesDifference(result.Choices);

    /// <summary>A rate's shapes as a file holds them: all of one degree.</summary>
    public static Series Shapes(Curve rate)
    {
        int length = rate.Shapes.Max(shape => shape.Length);
        return new(rate.Shapes.Select(shape => Modeling.Polynomial.Elevated(shape.AsSpan(), length)));
    }

    private string? ShapesDifference(CurveSet rates) => RateShapes.Keys
        .Union(rates.Where(rate => !rate.Shapes.IsEmpty).Select(rate => rate.Name))
        .Where(name => !RateShapes.TryGetValue(name, out Series? saved) || !rates.Contains(name) || rates[name].Shapes.IsEmpty
            || saved.Count != rates[name].Shapes.Length || FirstMismatch(saved.Data, Shapes(rates[name]).Data) is not null)
        .Select(name => $"'rate_shapes' does not give the rate {Spelling.Quote(name)} as 'primal' does.")
        .FirstOrDefault();

    private string? ChoicesDifference(IReadOnlyDictionary<string, double> chosen) => Choices.Keys.Union(chosen.Keys)
        .Where(name => !Choices.TryGetValue(name, out double saved) || !chosen.TryGetValue(name, out double proven)
            || FirstMismatch([saved], [proven]) is not null)
        .Select(name => $"'plan' does not give the choice {Spelling.Quote(name)} as 'primal' does.")
        .FirstOrDefault();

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
            if (i >= Math.Min(saved.Length, actual.Length) || Math.Abs(saved[i] - actual[i]) > Slack(Math.Abs(actual[i])))
                return i;
        }
        return null;

        double Slack(double value) => Tolerance * Math.Clamp(value, Math.Min(size, 1), LargestScale) + Rounding * value;
    }
}
