using Sccp.Conic;
using Sccp.LinearAlgebra;
using Sccp.Methods.Repair;
using Sccp.Preparation;
using Sccp.Transcription;

namespace Sccp.Methods.Diagnosis;

/// <summary>
/// Takes the rays of CP1 back to the user's problem. An interior point has dust where a ray has zeros, and a ray's rows have no floor to
/// excuse it, so each ray is given several times, with less and less of it cleared.
/// </summary>
internal static class RayReading
{
    /// <summary>The shares of a ray's largest entry, in natural units, below which entries are tried as zero.</summary>
    private static readonly double[] Dusts = [1e-4, 1e-6, 1e-8, 1e-10, 1e-12, 0];

    /// <summary>
    /// The multipliers of the first stages of CP1, as prices. Each state's are an impulse at its node, and q is constant on each interval.
    /// </summary>
    public static IEnumerable<DualTrajectory> Prices(Problem problem, PreparedProblem prepared, StagedProgram staged, Iterate point)
    {
        double[] y = [.. point.Y.Span];
        double largest = Vectors.MaxAbs(y);
        if (!(largest > 0 && double.IsFinite(largest)))
            return [];
        Vectors.Scale(1 / largest, y);
        return Dusts.Select(dust => PriceRepair.WithSigns(problem, Prices(problem, prepared, staged, Cleared(y, dust), dust)));
    }

    /// <summary>A ray of CP1 as a plan, which starts from states of zero.</summary>
    public static IEnumerable<PrimalTrajectory> Plans(PreparedProblem prepared, MeshTrajectory ray)
    {
        double largest = ray.Rates.Concat(ray.States).Max(sample => Vectors.MaxAbs(sample.Cones.Span));
        var start = new Sample(Collocation.Instant(0, 0), new double[ray.States[0].Cones.Length]);
        return Dusts.Select(dust => Trajectories.Primal(prepared, new([.. Scaled(ray.Rates, dust)], [start, .. Scaled(ray.States, dust)])));

        IEnumerable<Sample> Scaled(Sample[] samples, double dust) => samples.Select(sample =>
            new Sample(sample.At, Cleared(Array.ConvertAll(sample.Cones.ToArray(), entry => entry / largest), dust)));
    }

    private static double[] Cleared(double[] values, double dust) => Array.ConvertAll(values, value => Math.Abs(value) <= dust ? 0 : value);

    private static DualTrajectory Prices(Problem problem, PreparedProblem prepared, StagedProgram staged, double[] y, double dust)
    {
        List<double> times = [];
        var q = new Series(2 * staged.Rates.Count + 2, problem.H.Rows);
        foreach (Placement rate in staged.Rates)
        {
            foreach (double time in (ReadOnlySpan<double>)[rate.At.From, rate.At.To])
            {
                prepared.Restore(ConstraintGroup.K2, 1, y.AsSpan(rate.Row, staged.Patterns.RateColumns.Rows), q.Row(times.Count));
                times.Add(time * prepared.TimeUnit);
            }
        }
        times.AddRange([times.LastOrDefault(), problem.Horizon]);

        // The multipliers of the dynamic rows are totals, of this impulse and all later ones.
        bool[] dynamic = staged.Patterns.Dynamic;
        double[] later = new double[dynamic.Length];
        var impulses = new Impulse[staged.States.Count];
        for (int k = impulses.Length - 1; k >= 0; k--)
        {
            Placement state = staged.States[k];
            double[] mass = y[state.Row..(state.Row + dynamic.Length)], restored = new double[problem.G.Rows];
            Vectors.AddScaled(-1, later, mass);
            mass = Cleared(mass, dust);
            for (int i = 0; i < mass.Length; i++)
                later[i] += dynamic[i] ? mass[i] : 0;
            prepared.Restore(ConstraintGroup.K1, 1, mass, restored);
            bool followsRate = k > 0 && staged.States[k - 1].At.Time < state.At.Time;
            impulses[k] = new(state.At.Time * prepared.TimeUnit, followsRate ? ImpulseSide.Before : ImpulseSide.After, [.. restored]);
        }
        return new(times, new(times.Count - 1, problem.G.Rows), q, impulses);
    }
}
