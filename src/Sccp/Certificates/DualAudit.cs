using System.Collections.Immutable;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>Audits prices, backward from the horizon, as <see cref="PrimalAudit"/> does a plan.</summary>
internal sealed class DualAudit
{
    private readonly ProblemReading data;
    private readonly Problem problem;
    private readonly DualTrajectory prices;
    private readonly ConstraintAudit density, masses, capacity, controls, states, statesAtImpulses;
    private readonly double[] later, r, q, b, w, d;
    private Tally value;

    private DualAudit(ProblemReading data, DualTrajectory prices)
    {
        (this.data, problem, this.prices) = (data, data.Problem, prices);
        ImmutableArray<Cone> k1 = Dual(problem.K1), k4 = Dual(problem.K4);
        (density, masses, capacity) = (new("K1*", k1), new("K1*", k1), new("K2*", Dual(problem.K2)));
        controls = new("K3*", Dual(problem.K3), -1, problem.G, problem.H);
        (states, statesAtImpulses) = (new("K4*", k4, -1, problem.F), new("K4*", k4, -1, problem.F));
        (later, r, q, b) = (new double[problem.G.Rows], new double[problem.G.Rows], new double[problem.H.Rows], new double[problem.H.Rows]);
        (w, d) = (new double[problem.ControlCount], new double[problem.StateCount]);
    }

    public static Audit Of(ProblemReading data, DualTrajectory prices) => new DualAudit(data, prices).Run();

    private static ImmutableArray<Cone> Dual(ImmutableArray<Cone> cones)
    {
        var duals = ImmutableArray.CreateBuilder<Cone>(cones.Length);
        foreach (Cone cone in cones)
            duals.Add(cone.Dual());
        return duals.MoveToImmutable();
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

        double price = Math.Min(1, data.Price), rate = Math.Min(1, data.Price / problem.Horizon);
        return new(
            value.Value + data.Sign * problem.Constant,
            value.Terms + Math.Abs(problem.Constant),
            [
                density.Finish(rate), masses.Finish(price), capacity.Finish(price),
                controls.Finish(price), states.Finish(rate), statesAtImpulses.Finish(price),
            ]);
    }

    private void Inspect(Impulse impulse)
    {
        ReadOnlySpan<double> mass = impulse.Mass.AsSpan();
        Array.Clear(d);
        masses.Add(impulse.Time, mass);
        statesAtImpulses.Add(impulse.Time, d, mass);
        data.Supply(impulse.Time, impulse.Side == ImpulseSide.Before, r);
        value.Add(1, r, mass);
        Vectors.AddScaled(1, mass, later);
    }

    /// <summary>Inspects one piece of an interval. Its end was seen as the start of the next piece, unless something jumps there.</summary>
    private void Inspect(int interval, double start, double end, bool jumps)
    {
        ReadOnlySpan<double> p = prices.P[interval];
        problem.D.At(start).CopyTo(d);
        Vectors.Scale(data.Sign, d);
        density.Add(start, p);
        states.Add(start, d, p);
        data.Supply(start + (end - start) / 2, before: false, r);
        value.Add(end - start, r, p);

        ProblemReading.Limits(problem.B.At(start), b);
        TimeAxis.Interpolate(prices.Times.AsSpan(), prices.Q, interval, end, q);
        if (jumps)
            InspectPrices(end, before: true);
        value.Add((end - start) / 2, b, q);

        Vectors.AddScaled(end - start, p, later);
        TimeAxis.Interpolate(prices.Times.AsSpan(), prices.Q, interval, start, q);
        InspectPrices(start, before: false);
        value.Add((end - start) / 2, b, q);
    }

    private void InspectPrices(double time, bool before)
    {
        data.Weight(time, before, w);
        controls.Add(time, w, later, q);
        capacity.Add(time, q);
    }
}
