using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Optima;

/// <summary>Writes an optimum as a plan for its problem.</summary>
internal sealed class PlanWriter(Problem problem, ExactOptimum optimum)
{
    private readonly Variable[] variables = optimum.Program.Variables;

    /// <summary>A plan has no impulses, so each is spread over a short time, and loses in proportion to it.</summary>
    public PrimalTrajectory Write(double impulseTime)
    {
        List<List<Piece>> steps = optimum.Steps(Motion.PlanJumps);
        double[] times = ExactOptimum.Times(steps, problem.Horizon), levels = [.. optimum.Boundary];
        Series u = new(steps.Count, problem.ControlCount), x = new(times.Length, problem.StateCount);
        WriteStates(levels, x.Row(0));
        for (int k = 0; k < steps.Count; k++)
        {
            foreach (Piece piece in steps[k])
            {
                AddControls(piece, piece.Motion == Motion.Steady ? 1 : piece.Length, u.Row(k));
                optimum.Move(levels, piece, ofStates: true);
            }
            WriteStates(levels, x.Row(k + 1));
        }
        for (int k = 0; k < steps.Count; k++)
        {
            if (steps[k][0].Motion == Motion.PlanJumps)
                Spread(k, times, u, x, impulseTime);
        }
        return new(times, u, x);
    }

    /// <summary>
    /// Gives an impulse the near end of the next step, or of the one before if it is the last. By convexity all still holds.
    /// </summary>
    private static void Spread(int impulse, double[] times, Series u, Series x, double most)
    {
        int host = impulse + 1 < u.Count ? impulse + 1 : impulse - 1;
        int near = host > impulse ? host : impulse;
        int far = host > impulse ? host + 1 : host;
        double length = times[far] - times[near];
        double time = times[near] + Math.CopySign(Math.Min(most, Math.Abs(length) / 2), length);
        double share = (time - times[near]) / length;
        if (!(share > 0))
            return;

        Vectors.Scale(1 / Math.Abs(time - times[near]), u.Row(impulse));
        Vectors.AddScaled(1, u[host], u.Row(impulse));
        Vectors.Scale(1 - share, x.Row(near));
        Vectors.AddScaled(share, x[far], x.Row(near));
        times[near] = time;
    }

    [MethodImpl(Hot.Loop)]
    private void AddControls(Piece piece, double factor, Span<double> u)
    {
        ReadOnlySpan<bool> isBasic = piece.Basis.IsBasic;
        for (int v = optimum.Program.States; v < variables.Length; v++)
        {
            if (isBasic[v] && variables[v].Meaning == Meaning.Control && piece.Values[v] > 0)
                u[variables[v].Index] += factor * variables[v].Unit * piece.Values[v];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void WriteStates(double[] levels, Span<double> x)
    {
        for (int v = 0; v < optimum.Program.States && variables[v].Meaning == Meaning.State; v++)
            x[variables[v].Index] = variables[v].Unit * optimum.Signed(v, levels[v]);
    }
}
