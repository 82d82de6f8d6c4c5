using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>
/// Audits prices, backward from the horizon, as <see cref="PrimalAudit"/> does a plan. The prices that it vouches for have q linear
/// between the values that it computes on its grid, so the rounding of those values costs nothing.
/// </summary>
internal sealed class DualAudit
{
    /// <summary>A charge below this share of the stake is within any gap that can be met, so no smaller one is sought.</summary>
    private const double SmallCharge = 1e-10;

    /// <summary>The share by which prices are shrunk: above the rounding of their rows, and below a small charge.</summary>
    private const double Shrinkage = 1e-11;

    private readonly ProblemReading data;
    private readonly Problem problem;
    private readonly DualTrajectory prices;
    private readonly ConstraintAudit density, masses, capacity, controls, states, statesAtImpulses;
    private readonly RunningTotal later;
    private readonly double[] r, rTerms, q, b, w, wTerms, d;
    private readonly double floor;
    private readonly Used? used;
    private Tally value;

    private DualAudit(ProblemReading data, DualTrajectory prices, bool isRay)
    {
        this.data = data;
        this.prices = prices;
        problem = data.Problem;
        later = new(problem.G.Rows);
        r = new double[problem.G.Rows];
        rTerms = new double[r.Length];
        q = new double[problem.H.Rows];
        b = new double[q.Length];
        w = new double[problem.ControlCount];
        wTerms = new double[w.Length];
        d = new double[problem.StateCount];

        used = isRay ? new() : null;
        floor = isRay ? 0 : data.Costs.Floor(Moved());
        double rate = floor / problem.Horizon;
        ImmutableArray<Cone> k1 = Dual(problem.K1), k4 = Dual(problem.K4);
        density = new("K1*", k1, ConstraintAudit.Floors(rate, data.SupplyUnits, inverse: true));
        masses = new("K1*", k1, ConstraintAudit.Floors(floor, data.SupplyUnits, inverse: true));
        capacity = new("K2*", Dual(problem.K2), ConstraintAudit.Floors(floor, data.CapacityUnits, inverse: true));
        controls = new("K3*", Dual(problem.K3), ConstraintAudit.Floors(floor, w.Length), -1, problem.G, problem.H);
        states = new("K4*", k4, ConstraintAudit.Floors(rate, d.Length), -1, n: problem.F);
        statesAtImpulses = new("K4*", k4, ConstraintAudit.Floors(floor, d.Length), -1, n: problem.F);
    }

    public static Audit Of(ProblemReading data, DualTrajectory prices)
    {
        Audit audit = new DualAudit(data, prices, isRay: false).Run();
        if (!data.IsLinear || !(audit.Worst <= Audit.Tolerance) || audit.Charge <= SmallCharge * audit.Stake)
            return audit;

        // Any prices bound any relaxation. Shrunk a little, they leave room under each control that costs something, limited or not.
        Audit other = new DualAudit(data.Relaxed, Shrunk(prices), isRay: false).Run();
        double charge = Math.Max(0, other.Value - audit.Value) + other.Charge;
        return charge < audit.Charge ? audit with { Charge = charge } : audit;
    }

    /// <summary>Audits prices of a problem without an objective. A ray has no size, so its rows have no floor.</summary>
    public static Audit OfRay(ProblemReading data, DualTrajectory ray) => new DualAudit(data, ray, isRay: true).Run();

    private static DualTrajectory Shrunk(DualTrajectory prices)
    {
        Series p = new(prices.P.Count, prices.P.Width), q = new(prices.Q.Count, prices.Q.Width);
        Vectors.AddScaled(1 - Shrinkage, prices.P.Data, p.Data);
        Vectors.AddScaled(1 - Shrinkage, prices.Q.Data, q.Data);
        return new(prices.Times, p, q, prices.Impulses.Select(impulse =>
            impulse with { Mass = [.. impulse.Mass.Select(entry => (1 - Shrinkage) * entry)] }));
    }

    private static ImmutableArray<Cone> Dual(ImmutableArray<Cone> cones)
    {
        var duals = ImmutableArray.CreateBuilder<Cone>(cones.Length);
        foreach (Cone cone in cones)
            duals.Add(cone.Dual());
        return duals.MoveToImmutable();
    }

    /// <summary>The largest price of any row, for a unit of the controls.</summary>
    [MethodImpl(Hot.Loop)]
    private double Moved()
    {
        var all = new RunningTotal(r.Length);
        for (int k = 0; k < prices.P.Count; k++)
            all.Add(prices.Times[k + 1] - prices.Times[k], prices.P[k]);
        foreach (Impulse impulse in prices.Impulses)
            all.Add(1, impulse.Mass.AsSpan());
        double largest = 0;
        for (int i = 0; i < r.Length; i++)
            largest = double.MaxNative(all.Moved[i] * data.SupplyUnits[i], largest);
        for (int k = 0; k < prices.Q.Count; k++)
        {
            ReadOnlySpan<double> row = prices.Q[k];
            for (int i = 0; i < row.Length; i++)
                largest = double.MaxNative(Math.Abs(row[i]) * data.CapacityUnits[i], largest);
        }
        return largest;
    }

    private Audit Run()
    {
        Impulse[] impulses = [.. prices.Impulses];
        double[] when = Array.ConvertAll(impulses, impulse => impulse.Time), grid = data.Grid(prices.Times, when);
        Array.Sort(when, impulses);
        int left = impulses.Length;
        for (int k = grid.Length - 1, following = int.MaxValue; k > 0; k--)
        {
            int interval = TimeAxis.AtOrBefore(prices.Times.AsSpan(), grid[k - 1]);
            bool jumps = interval + 1 < following || problem.Gamma.At(grid[k]) != problem.Gamma.Before(grid[k]);
            for (; left > 0 && when[left - 1] >= grid[k]; jumps = true)
                Inspect(impulses[--left]);
            Inspect(interval, grid[k - 1], grid[k], jumps);
            following = interval;
        }
        while (left > 0)
            Inspect(impulses[--left]);
        double turnover = Math.Min(value.Terms, ZeroFloor.MostTurnover(data.Amounts, data.Costs));
        value.Add(data.Sign * problem.Constant, Math.Abs(problem.Constant));

        var worth = new PriceWorth(data, used?.Largest ?? data.Amounts.Typical);
        Violation[] violations =
        [
            worth.OfSupplies(density.Finish(), problem.Horizon),
            worth.OfSupplies(masses.Finish(), impulses.Length),
            worth.OfCapacities(capacity.Finish()),
            worth.OfControls(controls.Finish()),
            worth.OfStates(states.Finish(), problem.Horizon),
            worth.OfStates(statesAtImpulses.Finish(), impulses.Length),
        ];
        return new(value.Value, value.Terms, violations)
        {
            Doubt = value.Rounding + worth.Estimate,
            Stake = ZeroFloor.Stake(value.Value, turnover, floor * data.Amounts.Typical),
            Charge = data.IsLinear ? value.Rounding + worth.Most : double.PositiveInfinity,
        };
    }

    private void Inspect(Impulse impulse)
    {
        ReadOnlySpan<double> mass = impulse.Mass.AsSpan();
        Array.Clear(d);
        masses.Add(impulse.Time, mass);
        statesAtImpulses.Add(impulse.Time, d, mass);
        data.Supply(impulse.Time, impulse.Side == ImpulseSide.Before, r, rTerms);
        value.Add(1, r, rTerms, mass);
        used?.Note(1, rTerms, mass, data.SupplyUnits);
        later.Add(1, mass);
    }

    /// <summary>Inspects one piece of an interval. Its end was seen as the start of the next piece, unless something jumps there.</summary>
    private void Inspect(int interval, double start, double end, bool jumps)
    {
        ReadOnlySpan<double> p = prices.P[interval];
        double length = end - start;
        problem.D.At(start).CopyTo(d);
        Vectors.Scale(data.Sign, d);
        density.Add(start, p);
        states.Add(start, d, p);
        data.Supply(start, before: false, r, rTerms);
        value.Add(length, r, rTerms, p);
        value.Add(length * length / 2, problem.A.At(start), p);
        used?.Note(1, rTerms, p, data.SupplyUnits);
        used?.Note(length, problem.A.At(start), p, data.SupplyUnits);

        ProblemReading.Limits(problem.B.At(start), b);
        TimeAxis.Interpolate(prices.Times.AsSpan(), prices.Q, interval, end, q);
        if (jumps)
            InspectPrices(end, before: true);
        value.Add(length / 2, b, q);

        later.Add(length, p);
        TimeAxis.Interpolate(prices.Times.AsSpan(), prices.Q, interval, start, q);
        InspectPrices(start, before: false);
        value.Add(length / 2, b, q);
    }

    private void InspectPrices(double time, bool before)
    {
        data.Weight(time, before, w, wTerms);
        controls.Add(time, w, wTerms, later, q);
        capacity.Add(time, q);
        used?.Note(problem.Horizon, b, q, data.CapacityUnits);
    }
}
