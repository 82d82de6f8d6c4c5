namespace Sccp.Tests.Certificates;

/// <summary>Where a big number stands in the <see cref="Workshop"/>.</summary>
public enum BigNumber
{
    None, IdleLimit, IdleStorage, LimitInOtherPeriod, EndlessSource, Penalty, PenaltyInOtherPeriod, DearStock, BulkFlow,
}

/// <summary>
/// A small plant, with one big number that changes nothing, and its optimum of 180 written out. A demand of 10 is met by making 6 from
/// ore at 1 and buying 4 at 3. The night shift is closed while it is cheap, and dear once it is open. A pipe moves bulk for nothing.
/// </summary>
internal sealed class Workshop
{
    public const int Make = 0, Buy = 1, Short = 2, Night = 3, Pipe = 4;
    public const int Ore = 0, Parts = 1, Bulk = 2, Room = 3;
    public const int Mill = 0, Market = 1, Window = 2, Bore = 3;

    public Workshop(BigNumber kind, double big)
    {
        double ore = Or(BigNumber.EndlessSource, 100), pipe = Or(BigNumber.BulkFlow, 10) / 10, room = Or(BigNumber.IdleStorage, 50);
        Alpha = [[ore, 0, 0, room], [ore, 0, 0, room]];
        B = [[6, Or(BigNumber.IdleLimit, 5), 0, pipe], [6, Or(BigNumber.IdleLimit, 5), Or(BigNumber.LimitInOtherPeriod, 2), pipe]];
        Costs = [[1, 3, Or(BigNumber.Penalty, 20), 0.5, 0], [1, 3, Or(BigNumber.Penalty, 20), Or(BigNumber.PenaltyInOtherPeriod, 9), 0]];
        Holding = [[0, Or(BigNumber.DearStock, 1), 0], [0, Or(BigNumber.DearStock, 1), 0]];
        U = [[6, 4, 0, 0, pipe], [6, 4, 0, 0, pipe]];
        X = [[ore, 0, 0], [ore - 30, 0, 5 * pipe], [ore - 60, 0, 10 * pipe]];

        double Or(BigNumber place, double tame) => kind == place ? big : tame;
    }

    // The data, with a row for each half of the horizon.
    public double[][] Alpha { get; }

    public double[][] B { get; }

    public double[][] Costs { get; }

    public double[][] Holding { get; }

    // The trajectories. Prices have a row of q for each half, and one impulse at the horizon.
    public double[][] U { get; }

    public double[][] X { get; }

    public double[][] Q { get; } = [[2, 0, 2.5, 0], [2, 0, 0, 0]];

    public double[] Mass { get; } = [0, 3, 0, 0];

    public Problem Problem => new(
        10,
        SparseMatrix.FromRows([1, 0, 0, 0, 0], [-1, -1, -1, -1, 0], [0, 0, 0, 0, -1], [0, 0, 0, 0, 0]),
        SparseMatrix.FromRows([1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 1, 0]),
        SparseMatrix.FromRows([1, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 0, 1, 0], [0, 0, 0, 0, 1]),
        new([0, 5], Alpha), Schedule.Constant(0, -10, 0, 0), new([0, 5], B), new([0, 5], Costs), d: new([0, 5], Holding),
        k1: [Cone.Zero(3), Cone.Nonnegative(1)], sense: Sense.Minimize);

    /// <summary>The trajectories with no claims, so that only their feasibility is judged.</summary>
    public Solution Trajectories => new()
    {
        Status = SolveStatus.Feasible,
        Primal = new([0, 5, 10], new(U), new(X)),
        Dual = new([0, 5, 5, 10], new(3, 4), new([Q[0], Q[0], Q[1], Q[1]]), [new(10, ImpulseSide.After, [.. Mass])]),
    };

    public Verification Verify() => Solver.Verify(Problem, Trajectories);
}
