using System.Collections.Immutable;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;
using Sccp.Problems;

namespace Sccp.Methods.Simplex;

/// <summary>
/// Restates a step in alpha at the horizon with constant data. The rows that step, and those that share a state with them, are copied
/// with their final alpha and with states of their own. Every sign in the copy is loosened by R × (T − t). If no level can rise as fast
/// as R, the copy binds at the horizon alone.
/// </summary>
internal sealed class FinalConditions
{
    private readonly Problem original;

    /// <summary>The rows and the states that are copied.</summary>
    private readonly int[] rows, states;

    /// <param name="problem">A linear problem whose data are constant before the horizon.</param>
    /// <param name="steepness">R, against the rate that moves the largest supply within the horizon.</param>
    public FinalConditions(Problem problem, double steepness)
    {
        original = problem;
        (rows, states) = Affected(problem);
        Problem = rows.Length == 0 ? problem : WithCopy(steepness * LargestFlow(problem));
    }

    /// <summary>The problem with constant data.</summary>
    public Problem Problem { get; }

    /// <summary>The copy's states at the horizon are the final ones.</summary>
    public PrimalTrajectory Restore(PrimalTrajectory plan)
    {
        if (rows.Length == 0)
            return plan;
        int count = original.StateCount;
        Series u = new(plan.U.Count + 1, plan.U.Width), x = new(plan.X.Count + 1, count);
        plan.U.Data.CopyTo(u.Data, 0);
        for (int n = 0; n < x.Count; n++)
            plan.X[Math.Min(n, plan.U.Count)][..count].CopyTo(x.Row(n));
        for (int k = 0; k < states.Length; k++)
            x.Row(plan.X.Count)[states[k]] = plan.X[plan.U.Count][count + k];
        return new([.. plan.Times, original.Horizon], u, x);
    }

    /// <summary>The copy's impulse prices the supply after the step.</summary>
    public DualTrajectory Restore(DualTrajectory prices)
    {
        if (rows.Length == 0)
            return prices;
        int count = original.G.Rows;
        var p = new Series(prices.P.Count, count);
        for (int n = 0; n < p.Count; n++)
            prices.P[n][..count].CopyTo(p.Row(n));
        List<Impulse> impulses = [];
        foreach (Impulse impulse in prices.Impulses)
        {
            double[] after = new double[count];
            for (int k = 0; k < rows.Length; k++)
                after[rows[k]] = impulse.Mass[count + k];
            impulses.Add(impulse with { Mass = impulse.Mass[..count] });
            impulses.Add(new(impulse.Time, ImpulseSide.After, ImmutableArray.Create(after)));
        }
        return new(prices.Times, p, prices.Q, impulses.FindAll(impulse => impulse.Mass.Any(price => price != 0)));
    }

    private static (int[] Rows, int[] States) Affected(Problem problem)
    {
        Schedule alpha = problem.Alpha;
        List<int> rows = [.. Enumerable.Range(0, alpha.Size).Where(i => alpha.At(0)[i] != alpha.At(problem.Horizon)[i])];
        HashSet<int> seen = [.. rows];
        SortedSet<int> states = [];
        for (int next = 0; next < rows.Count; next++)
        {
            foreach (int state in problem.F.Transpose().RowsOf(rows[next]))
            {
                if (states.Add(state))
                    rows.AddRange(problem.F.RowsOf(state).ToArray().Where(seen.Add));
            }
        }
        return ([.. rows], [.. states]);
    }

    private static double LargestFlow(Problem problem)
    {
        double supply = problem.Alpha.Values.Data.Where(level => level < Problem.NoLimit).Select(Math.Abs).DefaultIfEmpty().Max();
        return supply / problem.Horizon + Vectors.MaxAbs(problem.A.At(0));
    }

    private static double[] Extended(ReadOnlySpan<double> values, IEnumerable<double> more) => [.. values, .. more];

    private Problem WithCopy(double ramp)
    {
        ConeKind[] balances = StandardForm.Kinds(original.K1.AsSpan()), levels = StandardForm.Kinds(original.K4.AsSpan());
        List<MatrixEntry> g = [.. original.G.Entries], f = [.. original.F.Entries];
        double[] loosening = new double[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            loosening[k] = balances[rows[k]] == ConeKind.Nonnegative ? ramp : 0;
            foreach ((int control, double entry) in Row(original.G, rows[k]))
                g.Add(new(balances.Length + k, control, entry));
            foreach ((int state, double entry) in Row(original.F, rows[k]))
            {
                f.Add(new(balances.Length + k, levels.Length + Array.BinarySearch(states, state), entry));
                loosening[k] += levels[state] == ConeKind.Nonnegative ? entry * ramp : 0;
            }
        }

        double horizon = original.Horizon;
        int height = balances.Length + rows.Length;
        double[] alpha = Extended(original.Alpha.At(0), rows.Select((i, k) => original.Alpha.At(horizon)[i] + horizon * loosening[k]));
        double[] a = Extended(original.A.At(0), rows.Select((i, k) => original.A.At(0)[i] - loosening[k]));
        double[] d = Extended(original.D.At(0), new double[states.Length]);
        return new(
            horizon,
            SparseMatrix.FromEntries(height, original.ControlCount, g), SparseMatrix.FromEntries(height, d.Length, f), original.H,
            Schedule.Constant(alpha), Schedule.Constant(a), original.B, original.Gamma, original.C, Schedule.Constant(d),
            [.. original.K1, .. rows.Select(i => ConeLists.Linear(balances[i], 1))], original.K2, original.K3,
            [.. original.K4, .. states.Select(k => ConeLists.Linear(levels[k], 1))],
            original.Sense, original.Constant);

        static IEnumerable<(int, double)> Row(SparseMatrix matrix, int row) =>
            matrix.Transpose().RowsOf(row).ToArray().Zip(matrix.Transpose().ValuesOf(row).ToArray());
    }
}
