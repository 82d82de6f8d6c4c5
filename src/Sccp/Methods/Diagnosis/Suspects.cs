using Sccp.Preparation;

namespace Sccp.Methods.Diagnosis;

/// <summary>Weighs each constraint's or variable's part in a ray, over all the points of a staged program.</summary>
internal sealed class Suspects(PreparedProblem problem)
{
    /// <summary>Below this share of the largest, a part is a mere trace of the cones' barrier.</summary>
    private const double Negligible = 1e-5;

    private readonly Dictionary<ConstraintId, double> weights = [];

    public void Add(ConstraintGroup group, ReadOnlySpan<double> parts)
    {
        for (int row = 0; row < parts.Length; row++)
            weights[new(group, row)] = weights.GetValueOrDefault(new(group, row)) + Math.Abs(parts[row]);
    }

    /// <summary>Those that matter, by the user's rows, the weightiest first.</summary>
    public ConstraintId[] Foremost()
    {
        double least = Negligible * weights.Values.DefaultIfEmpty().Max();
        return
        [
            .. weights.Where(pair => pair.Value > least).OrderByDescending(pair => (float)pair.Value)
                .Select(pair => problem.Origin(pair.Key.Group, pair.Key.Row)).Distinct(),
        ];
    }
}
