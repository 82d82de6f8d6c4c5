using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>What a plan moves over the whole horizon, from which its floors are taken.</summary>
internal sealed class PlanMoves
{
    private readonly ProblemReading data;

    // The integral of each control's size, and the farthest that each state gets from its opening.
    private readonly double[] amounts, changes;

    public PlanMoves(ProblemReading data, PrimalTrajectory plan)
    {
        this.data = data;
        amounts = new double[plan.U.Width];
        changes = new double[plan.X.Width];
        Opening = new double[plan.X.Width];
        ReadOnlySpan<double> first = plan.X[TimeAxis.AtOrBefore(plan.Times.AsSpan(), 0)];
        foreach (LevelRow level in data.Levels)
            Opening[level.State] = first[level.State];
        Measure(plan);
        Largest = Math.Max(Vectors.MaxAbs(amounts), Vectors.MaxAbs(changes));
    }

    /// <summary>Each level at time 0. Other states count from zero.</summary>
    public double[] Opening { get; }

    /// <summary>The largest total of any control, or change in any state.</summary>
    public double Largest { get; }

    /// <summary>The most that a state can have been in size.</summary>
    public double Highest(int state) => Math.Abs(Opening[state]) + changes[state];

    /// <summary>Raises each floor of K1 to what its row holds and moves, or to a share of the largest row's that is not big.</summary>
    public void RaiseToWholeHorizon(double[] floors)
    {
        double[] terms = Array.ConvertAll(data.LargestSupply, supply => supply < DataScale.Big ? supply : 0);
        foreach ((int row, int control, double entry) in data.Problem.G.Entries)
            terms[row] += Math.Abs(entry) * amounts[control];
        foreach ((int row, int state, double entry) in data.Problem.F.Entries)
            terms[row] += Math.Abs(entry) * changes[state];
        double most = data.Amounts.Ordinary > 0 ? data.Amounts.Ordinary : data.Amounts.Smallest / DataScale.FloorShare;
        double least = DataScale.FloorShare * Vectors.MaxAbs(terms);
        for (int i = 0; i < floors.Length; i++)
            floors[i] = Math.Max(floors[i], Math.Max(terms[i], Math.Min(least, most * data.SupplyUnits[i])));
    }

    [MethodImpl(Hot.Loop)]
    private void Measure(PrimalTrajectory plan)
    {
        double[] opening = Opening;
        for (int k = 0; k < plan.X.Count; k++)
        {
            ReadOnlySpan<double> u = k < plan.U.Count ? plan.U[k] : [], x = plan.X[k];
            double length = k < plan.U.Count ? plan.Times[k + 1] - plan.Times[k] : 0;
            for (int j = 0; j < u.Length; j++)
                amounts[j] += length * Math.Abs(u[j]);
            for (int j = 0; j < x.Length; j++)
                changes[j] = double.MaxNative(Math.Abs(x[j] - opening[j]), changes[j]);
        }
    }
}
