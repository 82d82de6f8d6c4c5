using Sccp.Preparation;

namespace Sccp.Methods.Diagnosis;

/// <summary>Weighs each constraint's or variable's part in a ray, over all the sites of a chain.</summary>
internal sealed class Suspects(PreparedProblem problem)
{
    /// <summary>Below this share of the largest, a part is the interior-point method's dust.</summary>
    private const double Dust = 1e-5;

    private readonly Dictionary<ConstraintId, double> weights = [];

    public void Add(ConstraintGroup group, ReadOnlySpan<double> parts)
    {
        for (int row = 0; row < parts.Length; row++)
            weights[new(group, row)] = weights.GetValueOrDefault(new(group, row)) + Math.Abs(parts[row]);
    }

    /// <summary>Those that matter, by the user's rows, the weightiest first.</summary>
    public ConstraintId[] Foremost()
    {
        double least = Dust * weights.Values.DefaultIfEmpty().Max();
        return
        [
            .. weights.Where(pair => pair.Value > least).OrderByDescending(pair => (float)pair.Value)
                .Select(pair => problem.Origin(pair.Key.Group, pair.Key.Row)).Distinct(),
        ];
    }
}
