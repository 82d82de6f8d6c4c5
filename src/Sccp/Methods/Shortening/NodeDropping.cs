namespace Sccp.Methods.Shortening;

/// <summary>Merges the steps of the incumbent's plan, which takes no further solve and suits the plan of any method.</summary>
internal static class NodeDropping
{
    /// <summary>The share of the allowed gap that merging may fill. The rest is for rounding.</summary>
    private const double MostFilled = 0.98;

    /// <summary>Drops nodes, the cheapest first, while the target stays met. Returns whether the verifier took a shorter plan.</summary>
    public static bool Apply(Incumbent best, double mostLoss = double.PositiveInfinity)
    {
        var steps = new StepList(best.Problem, best.Plan!);
        return steps.Merge(Math.Min(mostLoss, MostFilled * best.Allowed - best.Gap)) && best.Exchange(steps.ToPlan());
    }
}
