using System.Runtime.InteropServices;

namespace Sccp.Methods.Narrow;

/// <summary>Reads the values and the prices of <see cref="SeparatedStages"/> as trajectories.</summary>
internal static class SeparatedReading
{
    /// <summary>Rates that differ by this share differ by rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The plan, with stages joined wherever no rate and no state's slope changes.</summary>
    public static PrimalTrajectory Plan(Problem problem, StageGrid grid, double[][] values)
    {
        int controls = problem.ControlCount, states = problem.StateCount;
        List<int> ends = new(grid.Count) { 0 };
        for (int k = 1; k < grid.Count; k++)
        {
            if (k + 1 == grid.Count || !Continues(k + 1))
                ends.Add(k);
        }

        double[] times = new double[ends.Count];
        Series u = new(ends.Count - 1, controls), x = new(ends.Count, states);
        for (int n = 0; n < ends.Count; n++)
        {
            int k = ends[n];
            times[n] = grid.Times[k + 1];
            for (int i = 0; i < states; i++)
                x.Data[n * states + i] = values[controls + i][k];
            for (int j = 0; j < controls && grid.Lengths[k] > 0; j++)
                u.Data[(n - 1) * controls + j] = values[j][k] / grid.Lengths[k];
        }
        return new(times, u, x);

        bool Continues(int k)
        {
            double length = grid.Lengths[k], before = grid.Lengths[k - 1];
            bool same = length > 0 && before > 0;
            for (int j = 0; j < controls && same; j++)
                same = Agree(values[j][k] * before, values[j][k - 1] * length);
            for (int i = controls; i < controls + states && same; i++)
                same = Agree((values[i][k] - values[i][k - 1]) * before, (values[i][k - 1] - values[i][k - 2]) * length);
            return same;
        }
    }

    /// <summary>The prices. The mass at an interval's middle is spread over it as a density, and every other is an impulse.</summary>
    public static DualTrajectory Prices(SeparatedStages stages, double[][] prices)
    {
        StageGrid grid = stages.Grid;
        double[] none = new double[grid.Count];
        double[][] masses = Array.ConvertAll(stages.BalanceRows, row => row is { } r ? prices[r] : none);
        double[][] capacities = Array.ConvertAll(stages.CapacityRows, row => row is { } r ? prices[r] : none);

        // Each interval has two nodes of its own, as q jumps between intervals.
        int intervals = grid.Nodes.Length - 1;
        double[] times = new double[2 * intervals];
        Series p = new(times.Length - 1, masses.Length), q = new(times.Length, capacities.Length);
        List<Impulse> impulses = [];
        for (int k = 0, node = 0; k < grid.Count; k++)
        {
            StageKind kind = grid.Kinds[k];
            if (kind == StageKind.FirstHalf)
                Gather(masses, k, 1 / (grid.Times[k + 2] - grid.Times[k]), p.Row(node));
            else if (HasAny(masses, k))
                impulses.Add(ImpulseOf(k));
            if (kind is StageKind.FirstHalf or StageKind.Whole)
                AddNode(node++, grid.Times[k], k);
            if (kind is StageKind.SecondHalf or StageKind.Whole)
                AddNode(node++, grid.Times[k + 1], k);
        }
        return new(times, p, q, impulses);

        void AddNode(int node, double time, int k)
        {
            times[node] = time;
            Gather(capacities, k, 1, q.Row(node));
        }

        Impulse ImpulseOf(int k)
        {
            double[] mass = new double[masses.Length];
            Gather(masses, k, 1, mass);
            ImpulseSide side = grid.Kinds[k] == StageKind.Jump ? ImpulseSide.After : ImpulseSide.Before;
            return new(grid.Times[k + 1], side, ImmutableCollectionsMarshal.AsImmutableArray(mass));
        }
    }

    private static bool Agree(double one, double other) => Math.Abs(one - other) <= Rounding * Math.Abs(one);

    private static bool HasAny(double[][] lines, int stage)
    {
        foreach (double[] line in lines)
        {
            if (line[stage] != 0)
                return true;
        }
        return false;
    }

    private static void Gather(double[][] lines, int stage, double factor, Span<double> target)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] = factor * lines[i][stage];
    }
}
