using Sccp.Conic.Narrow;

namespace Sccp.Methods.Narrow;

/// <summary>One of a state's variables: its coefficient in its stage's equation, what it brings to the next, and its cost.</summary>
internal sealed record LevelLaw(double[] Own, double[] Carried, double[] Cost)
{
    /// <summary>A level that stays as it is, as it does over a jump.</summary>
    public static LevelLaw Steady(int stages, double share = 1) =>
        new([.. Enumerable.Repeat(share, stages)], [.. Enumerable.Repeat(share, stages)], new double[stages]);
}

/// <summary>In each stage, Σ Own × level − Σ Carried × the level before = Gain × what flows in, plus any lump.</summary>
internal sealed record StateLaw(PerStage Gain, LevelLaw[] Levels);

/// <summary>
/// The equations of states y' = −δ y + inflow over the stages of a grid, with a holding cost f and a discount ρ.
/// </summary>
/// <param name="States">The law of each state.</param>
/// <param name="Worth">For each stage, what a cost that is paid at an even rate through it counts for at time 0.</param>
internal sealed record StageLaws(StateLaw[] States, double[] Worth)
{
    /// <summary>For a relaxation, the bend of each interval's prices, listed by its first half.</summary>
    public Bend[] Bends { get; private init; } = [];

    /// <summary>The exact response to rates that are constant over each interval, which gives a plan.</summary>
    public static StageLaws OfSteps(StageGrid grid, PerStage[] decays, PerStage[] holdingCosts, double discount)
    {
        double[] worth = new double[grid.Count], factors = Discounts(grid, discount);
        for (int k = 0; k < grid.Count; k++)
            worth[k] = factors[k] * Bend.Moment(0, -discount * grid.Lengths[k]);
        return new([.. decays.Zip(holdingCosts, Law)], worth);

        StateLaw Law(PerStage decay, PerStage holdingCost)
        {
            var level = LevelLaw.Steady(grid.Count);
            double[] gain = new double[grid.Count];
            var bend = new Bend(0, 1, discount);
            for (int k = 0; k < grid.Count; k++)
            {
                if (grid.Kinds[k] == StageKind.Jump)
                    continue;
                gain[k] = Bend.Moment(0, -decay[k] * grid.Lengths[k]);
                level.Carried[k - 1] = 1 - decay[k] * grid.Lengths[k] * gain[k];
                if (holdingCost[k] == 0)
                    continue;
                bend = bend.For(-decay[k], grid.Lengths[k]);
                level.Cost[k - 1] += factors[k] * holdingCost[k] * bend.Early;
                level.Cost[k] += factors[k] * holdingCost[k] * bend.Late;
            }
            return new(gain, [level]);
        }
    }

    /// <summary>
    /// A relaxation whose multipliers are prices. Over each interval, every price goes from one value to another along one bend: that of
    /// the fastest state's costate, P' = (ρ + δ) P − f. The program is the dual of such prices. Its two halves hold the means of the
    /// rates and of the levels under the weights 1 − φ and φ, and the differential equation under each of those weights.
    /// </summary>
    /// <remarks>The first half has both means of a state. The second has the state at the interval's end.</remarks>
    public static StageLaws OfMoments(StageGrid grid, PerStage[] decays, PerStage[] holdingCosts, double discount)
    {
        double[] worth = new double[grid.Count], gain = new double[grid.Count], factors = Discounts(grid, discount);
        LevelLaw[][] levels = Array.ConvertAll(decays, LevelLaw[] (_) => [LevelLaw.Steady(grid.Count), LevelLaw.Steady(grid.Count, 0)]);
        var bends = new Bend[grid.Count];
        var bend = new Bend(0, 1, discount);
        for (int k = 0; k < grid.Count; k++)
        {
            if (grid.Kinds[k] != StageKind.FirstHalf)
                continue;
            double length = grid.Times[k + 2] - grid.Times[k], fastest = 0;
            foreach (PerStage decay in decays)
                fastest = Math.MaxMagnitude(fastest, discount + decay[k]);
            bends[k] = bend = bend.For(fastest, length);
            gain[k] = bend.Early / grid.Lengths[k];
            gain[k + 1] = bend.Late / grid.Lengths[k + 1];
            worth[k] = factors[k] * gain[k];
            worth[k + 1] = factors[k] * gain[k + 1];
            for (int i = 0; i < levels.Length; i++)
            {
                LevelLaw early = levels[i][0], late = levels[i][1];
                double own = discount + decays[i][k];
                early.Own[k] = (bend.Slope + own) * bend.Early;
                early.Carried[k] = bend.Slope * bend.Early;
                early.Cost[k] = factors[k] * holdingCosts[i][k] * bend.Early;
                late.Own[k] = (bend.Slope + fastest) * bend.Late;
                late.Carried[k] = (bend.Slope + fastest - own) * bend.Late;
                late.Cost[k] = factors[k] * holdingCosts[i][k] * bend.Late;
                early.Own[k + 1] = factors[k + 2] / factors[k];
            }
        }
        PerStage gains = gain;
        return new(Array.ConvertAll(levels, own => new StateLaw(gains, own)), worth) { Bends = bends };
    }

    /// <summary>e^(−ρt) at the start of each stage, and at the horizon.</summary>
    public static double[] Discounts(StageGrid grid, double discount) =>
        Array.ConvertAll(grid.Times, time => discount == 0 ? 1 : Math.Exp(-discount * time));
}
