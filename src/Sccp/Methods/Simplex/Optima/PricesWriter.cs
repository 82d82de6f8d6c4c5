using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Optima;

/// <summary>Writes an optimum as prices for its problem, backward from the horizon.</summary>
internal sealed class PricesWriter(Problem problem, ExactOptimum optimum)
{
    private readonly RatesProgram program = optimum.Program;
    private readonly double[] levels = [.. optimum.Boundary];
    private readonly List<Impulse> impulses = [];

    public DualTrajectory Write()
    {
        // The boundary's own levels price those equalities of K1 that hold no state.
        List<List<Piece>> steps = optimum.Steps(Motion.PricesJump);
        double[] mass = new double[problem.G.Rows];
        for (int i = 0; i < mass.Length; i++)
            mass[i] = program.Owners[i] < program.States ? 0 : levels[program.Owners[i]] / program.Variables[program.Owners[i]].Unit;
        Jump(steps[^1][0].Motion == Motion.PricesJump ? steps[^1] : [], problem.Horizon, mass);
        if (steps[^1][0].Motion == Motion.PricesJump)
            steps.RemoveAt(steps.Count - 1);

        double[] times = ExactOptimum.Times(steps, problem.Horizon);
        Series p = new(steps.Count, mass.Length), q = new(times.Length, problem.H.Rows);
        WriteCapacityPrices(q.Row(steps.Count));
        for (int k = steps.Count - 1; k >= 0; k--)
        {
            if (steps[k] is [{ Motion: Motion.Steady } piece])
                Pass(piece, 1, p.Row(k));
            else
                Jump(steps[k], times[k], new double[mass.Length]);
            WriteCapacityPrices(q.Row(k));
        }
        return new(times, p, q, impulses);
    }

    private void Jump(List<Piece> pieces, double time, double[] mass)
    {
        for (int n = pieces.Count - 1; n >= 0; n--)
            Pass(pieces[n], pieces[n].Length, mass);
        if (Vectors.MaxAbs(mass) > 0)
            impulses.Add(new(time, ImpulseSide.Before, ImmutableArray.Create(mass)));
    }

    /// <summary>
    /// Moves the levels back over a piece, and adds a multiple of its prices of K1. A row's price is the reduced cost of its own
    /// variable. For a state, that is F'p − d where time passes, and F'p in an impulse.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void Pass(Piece piece, double factor, Span<double> prices)
    {
        double sense = piece.Motion != Motion.Steady ? 0 : problem.Sense == Sense.Maximize ? 1 : -1;
        ReadOnlySpan<double> d = problem.D.At(0);
        for (int i = 0; i < prices.Length; i++)
        {
            int v = program.Owners[i];
            if (v < 0)
                continue;
            (Meaning meaning, int index, _, double unit) = program.Variables[v];
            double price = piece.Basis.IsBasic[v] ? 0 : optimum.Signed(v, piece.Values[v]) / unit;
            if (meaning == Meaning.State)
            {
                Cancellation.Add(ref price, sense * d[index], Cancellation.InInverses);
                price /= problem.F.Values[problem.F.Starts[index]];
            }
            prices[i] += factor * price;
        }
        optimum.Move(levels, piece, ofStates: false);
    }

    [MethodImpl(Hot.Loop)]
    private void WriteCapacityPrices(Span<double> q)
    {
        for (int v = program.States; v < levels.Length; v++)
        {
            if (program.Variables[v].Meaning == Meaning.Slack)
                q[program.Variables[v].Index] = optimum.Signed(v, levels[v]) / program.Variables[v].Unit;
        }
    }
}
