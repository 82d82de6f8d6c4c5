using Sccp.Problems;

namespace Sccp.Taming;

/// <summary>
/// Forbids what bears a big cost, in the periods in which it does. The twin's plan is then a plan of the original, and its prices are
/// prices of the original if no ban is worth more than its penalty. A penalty on a level is paid per unit of time, and could never
/// cover an impulse, so the bans on levels may not be priced by one.
/// </summary>
internal sealed class UnpaidPenalties : ITwin
{
    private readonly Problem original;
    private readonly Lifting lifting;
    private readonly List<Ban> controlBans = [], stateBans = [];

    /// <summary>Forbids the variables whose costs reach a threshold on the scales of their columns.</summary>
    public UnpaidPenalties(Problem problem, LineScales scales, double threshold)
    {
        original = problem;
        var copy = new ProblemCopy(problem);
        lifting = new(copy.Times);
        var neverUsed = new HashSet<int>();
        foreach (int j in Signed(problem.K3))
        {
            double least = threshold / scales.Of(ConstraintGroup.K3, j);
            if (Waive(copy.Gamma[j], least) is { } rateBan)
            {
                controlBans.Add(new(j, rateBan));
                if (rateBan.Contains(false))
                    copy.LimitRate(j, LimitsOf(rateBan));
                else
                    neverUsed.Add(j);
            }
            if (Waive(copy.C[j], least / problem.Horizon) is { } totalBan)
            {
                copy.LimitTotal(j, LimitsOf(totalBan));
                controlBans.Add(new(j, [.. totalBan.Select((_, k) => totalBan.AsSpan(k).Contains(true))]));
            }
        }
        foreach (int j in Signed(problem.K4))
        {
            if (Waive(copy.D[j], threshold / scales.Of(ConstraintGroup.K4, j) / problem.Horizon) is not { } ban)
                continue;
            stateBans.Add(new(j, ban));
            copy.LimitState(j, 1, LimitsOf(ban), new double[ban.Length]);
        }
        ProblemCopy.Replace(copy.K3, neverUsed, ConeKind.Zero);
        copy.RowsWithoutImpulses = copy.A.Count - problem.G.Rows;
        Problem = controlBans.Count + stateBans.Count == 0 ? problem : copy.ToProblem();
    }

    public Problem Problem { get; }

    /// <summary>The least trace of what is forbidden would cost much, so it is made exactly zero.</summary>
    public PrimalTrajectory Lift(PrimalTrajectory plan, bool isRay) => new(
        plan.Times,
        lifting.OfIntervals(plan.Times, plan.U, (u, _, period) => Clear(controlBans, u, period)),
        lifting.OfNodes(plan.Times, plan.X, forBothSides: true, (x, _, period) => Clear(stateBans, x, period)));

    public DualTrajectory Lift(DualTrajectory prices, bool isRay) => Lifting.Truncated(prices, original);

    private static IEnumerable<int> Signed(IEnumerable<Cone> cones) =>
        ConeLists.Kinds(cones).Index().Where(entry => entry.Item == ConeKind.Nonnegative).Select(entry => entry.Index);

    private static double[] LimitsOf(bool[] ban) => Array.ConvertAll(ban, banned => banned ? 0 : Problem.NoLimit);

    private static void Clear(List<Ban> bans, Span<double> variables, int period)
    {
        foreach ((int variable, bool[] periods) in bans)
        {
            if (periods[period])
                variables[variable] = 0;
        }
    }

    /// <summary>Sets the big costs of a line to zero, and returns the periods in which they stood, or null if there are none.</summary>
    private bool[]? Waive(double[] weights, double least)
    {
        double costSign = original.Sense == Sense.Minimize ? 1 : -1;
        bool[]? periods = null;
        for (int k = 0; k < weights.Length; k++)
        {
            if (costSign * weights[k] < least)
                continue;
            (periods ??= new bool[weights.Length])[k] = true;
            weights[k] = 0;
        }
        return periods;
    }

    /// <summary>A variable, and the periods in which it must be zero.</summary>
    private sealed record Ban(int Variable, bool[] Periods);
}
