using Sccp.Certificates;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Methods.Repair;

/// <summary>
/// Mends a plan that is right but for a solver's residuals, which a penalty would make dear. Dust is cleared, the rates are nudged until
/// empty buffers stay empty, and the levels are recomputed from them. It proves nothing: the result is audited like any other.
/// </summary>
internal sealed class PlanRepair
{
    /// <summary>A rate or a level below this share of a typical amount is dust.</summary>
    private const double Dust = 1e-9;

    /// <summary>The same for one that bears a penalty. An interior point leaves about its gap over the penalty there.</summary>
    private const double DearDust = 1e-5;

    /// <summary>A sum below this share of its terms is zero but for rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A shortfall is passed on by at least one buffer in each pass, and seldom has far to go.</summary>
    private const int MostCoveringPasses = 4;

    private readonly ProblemReading data;
    private readonly Problem problem;
    private readonly PrimalTrajectory plan;
    private readonly SparseMatrix flows, uses;
    private readonly ConeKind[] controls, states, capacities;
    private readonly LevelRow[] balances;
    private readonly RunningTotal total;
    private readonly RateNudge nudge;
    private readonly ShortfallCover cover;
    private readonly Series u, x;
    private readonly double[] r, rTerms;
    private readonly bool[] isHeld;

    private PlanRepair(ProblemReading data, PrimalTrajectory plan)
    {
        this.data = data;
        this.plan = plan;
        problem = data.Problem;
        flows = problem.G.Transpose();
        uses = problem.H.Transpose();
        controls = ConeLists.Kinds(problem.K3);
        states = ConeLists.Kinds(problem.K4);
        capacities = ConeLists.Kinds(problem.K2);
        balances = Array.FindAll(data.Levels, level => level.IsBalance && states[level.State] <= ConeKind.Nonnegative);
        total = new(problem.ControlCount);
        nudge = new(problem.ControlCount);
        cover = new(data);
        u = new(plan.U.Count, plan.U.Width);
        x = new(plan.X.Count, plan.X.Width);
        r = new double[problem.G.Rows];
        rTerms = new double[r.Length];
        isHeld = new bool[capacities.Length];
    }

    public static PrimalTrajectory Of(ProblemReading data, PrimalTrajectory plan) => new PlanRepair(data, plan).Run();

    /// <summary>The plan with only the last step of a repair: the flows through dear buffers that stay empty cancel exactly.</summary>
    public static PrimalTrajectory Balanced(ProblemReading data, PrimalTrajectory plan)
    {
        var repair = new PlanRepair(data, plan);
        plan.U.Data.CopyTo(repair.u.Data, 0);
        plan.X.Data.CopyTo(repair.x.Data, 0);
        for (int k = 1; k < plan.Times.Length; k++)
        {
            if (plan.Times[k] > plan.Times[k - 1])
                repair.BalanceExactly(k);
        }
        return new(plan.Times, repair.u, repair.x);
    }

    private PrimalTrajectory Run()
    {
        double horizon = problem.Horizon;
        for (int k = 0; k < x.Count; k++)
        {
            double time = plan.Times[k], length = k == 0 ? 0 : time - plan.Times[k - 1];
            data.Supply(time, before: k < u.Count && plan.Times[k + 1] == time, r, rTerms);
            Clear(plan.X[k], states, data.LargestStateWeight, horizon, data.Amounts.Typical, x.Row(k));
            if (length > 0)
            {
                Clear(plan.U[k - 1], controls, data.LargestWeight, 1, data.Amounts.Typical / horizon, u.Row(k - 1));
                Settle(k, length);
                BalanceExactly(k);
                total.Add(length, u[k - 1]);
            }
            foreach (LevelRow level in balances)
            {
                double left = Left(level), value = left / level.Coefficient;
                bool isZero = Math.Abs(left) <= Rounding * Terms(level) || (value < 0 && states[level.State] == ConeKind.Nonnegative);
                x.Row(k)[level.State] = isZero || states[level.State] == ConeKind.Zero ? 0 : value;
            }
        }
        return new(plan.Times, u, x);
    }

    private static bool IsDear(double cost) => cost >= DataScale.Big;

    /// <summary>Copies variables, with zero for those that are dust or of the wrong sign.</summary>
    private static void Clear(ReadOnlySpan<double> from, ConeKind[] kinds, double[] weights, double time, double typical, Span<double> to)
    {
        for (int j = 0; j < from.Length; j++)
        {
            double dust = (IsDear(time * weights[j]) ? DearDust : Dust) * typical;
            to[j] = kinds[j] == ConeKind.Zero || (kinds[j] == ConeKind.Nonnegative && from[j] <= dust) ? 0 : from[j];
        }
    }

    /// <summary>
    /// Nudges the rates that lead to a node. A capacity that this oversteps is held from then on. The rows may conflict by dust, so the
    /// levels that bear a penalty have the last word.
    /// </summary>
    private void Settle(int node, double length)
    {
        Span<double> rates = u.Row(node - 1);
        ReadOnlySpan<double> b = problem.B.At(plan.Times[node - 1]);
        Array.Clear(isHeld);
        double[] jumps = JumpsThatEmpty(node);
        for (bool again = true, first = true; again; first = false)
        {
            again = HoldOverstepped(rates, b) || first;
            for (int i = 0; again && i < b.Length; i++)
            {
                if (isHeld[i])
                    nudge.Require(uses, i, b[i] - uses.ColumnDot(i, rates));
            }
            foreach (LevelRow level in balances)
            {
                double jump = jumps.Length == 0 ? 0 : jumps[level.Row];
                bool endsEmpty = x[node][level.State] == 0 || jump != 0;
                if (endsEmpty && (again || IsDear(problem.Horizon * data.LargestStateWeight[level.State])))
                    nudge.Require(flows, level.Row, (Left(level) + jump) / length - flows.ColumnDot(level.Row, rates));
            }
            nudge.Apply(rates);
        }
        CoverShortfalls(rates, b, length, jumps);
    }

    private void CoverShortfalls(Span<double> rates, ReadOnlySpan<double> b, double length, double[] jumps)
    {
        bool covered = true;
        for (int pass = 0; pass < MostCoveringPasses && covered; pass++)
        {
            covered = false;
            foreach (LevelRow level in balances)
            {
                double left = Left(level) + (jumps.Length == 0 ? 0 : jumps[level.Row]);
                double excess = flows.ColumnDot(level.Row, rates) - left / length;
                bool isShort = Math.Sign(level.Coefficient) * excess * length > Rounding * Terms(level);
                if (isShort && states[level.State] == ConeKind.Nonnegative)
                    covered |= cover.Apply(level.Row, excess, rates, b);
            }
        }
    }

    /// <summary>
    /// For each row, the jump in its supply that empties its buffer just after a node, as a lump or a final minimum may; else zero. The
    /// rates before the node must provide for it. There are none if nothing jumps there.
    /// </summary>
    private double[] JumpsThatEmpty(int node)
    {
        double time = plan.Times[node];
        if (node + 1 == x.Count || plan.Times[node + 1] > time)
            return [];
        double[] jumps = new double[r.Length];
        foreach (LevelRow level in balances)
        {
            bool empties = states[level.State] == ConeKind.Nonnegative && plan.X[node + 1][level.State] <= Dust * data.Amounts.Typical;
            if (empties && x[node][level.State] != 0)
                jumps[level.Row] = problem.Alpha.At(time)[level.Row] - problem.Alpha.Before(time)[level.Row];
        }
        return jumps;
    }

    /// <summary>
    /// Makes the flows through each dear buffer that stays empty cancel to the last bit, as even rounding would cost much there. All but
    /// the largest are rounded to that one's last place, and it takes up the rest. That is exact if the amounts per unit are 1.
    /// </summary>
    private void BalanceExactly(int node)
    {
        Span<double> rates = u.Row(node - 1);
        foreach (LevelRow level in balances)
        {
            bool staysEmpty = x[node][level.State] == 0 && x[node - 1][level.State] == 0;
            if (!staysEmpty || !IsDear(problem.Horizon * data.LargestStateWeight[level.State]))
                continue;
            ReadOnlySpan<int> columns = flows.RowsOf(level.Row);
            ReadOnlySpan<double> amounts = flows.ValuesOf(level.Row);
            double rest = problem.A.At(plan.Times[node - 1])[level.Row], terms = Math.Abs(rest);
            int largest = 0;
            for (int e = 0; e < columns.Length; e++)
            {
                terms += Math.Abs(amounts[e] * rates[columns[e]]);
                largest = Math.Abs(amounts[e] * rates[columns[e]]) > Math.Abs(amounts[largest] * rates[columns[largest]]) ? e : largest;
            }
            if (columns.IsEmpty || rates[columns[largest]] == 0)
                continue;
            double lastPlace = Math.BitIncrement(terms) - terms;
            for (int e = 0; e < columns.Length; e++)
            {
                if (e == largest)
                    continue;
                rates[columns[e]] = lastPlace * Math.Round(rates[columns[e]] / lastPlace);
                rest -= amounts[e] * rates[columns[e]];
            }
            rates[columns[largest]] = rest / amounts[largest];
        }
    }

    /// <summary>Marks the linear capacities that the rates break by more than rounding, and says whether any is new.</summary>
    private bool HoldOverstepped(ReadOnlySpan<double> rates, ReadOnlySpan<double> b)
    {
        bool found = false;
        for (int i = 0; i < b.Length; i++)
        {
            bool breaks = capacities[i] == ConeKind.Zero
                || (capacities[i] == ConeKind.Nonnegative && uses.ColumnDot(i, rates) - b[i] > Rounding * Math.Abs(b[i]));
            found |= breaks && !isHeld[i];
            isHeld[i] |= breaks;
        }
        return found;
    }

    /// <summary>What the supply and the rates so far leave in a balance.</summary>
    private double Left(LevelRow level) => r[level.Row] - flows.ColumnDot(level.Row, total.Values);

    private double Terms(LevelRow level)
    {
        double terms = rTerms[level.Row];
        for (int e = flows.Starts[level.Row]; e < flows.Starts[level.Row + 1]; e++)
            terms += Math.Abs(flows.Values[e]) * total.Moved[flows.Indices[e]];
        return terms;
    }
}
