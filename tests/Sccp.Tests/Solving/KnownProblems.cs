namespace Sccp.Tests.Solving;

/// <summary>Small problems whose optimum is known in closed form or from the paper.</summary>
internal static class KnownProblems
{
    /// <summary>The value of <see cref="Line"/>, on which an exact simplex method agrees.</summary>
    public const double LineOptimum = 14832.154355;

    private static SparseMatrix Machines => Rows([0.4, 0, 0.2], [0, 0.8, 0]);

    /// <summary>The paper's three-step line with linear holding costs. Its best plan has four steps.</summary>
    public static Problem Line => new(
        100, Rows([1, 0, 0], [-1, 1, 0], [0, -1, 1]), h: Machines,
        alpha: Fixed(50, 20, 120), a: Fixed(0.01, 0.01, 0.01), b: Fixed(1, 1), c: Fixed(0, 0, 1));

    /// <summary>Sells a stock of 1 at a price of 1. The prices that prove it need an impulse at the horizon.</summary>
    public static Problem Sale => new(2, Rows([1]), h: Rows([1]), alpha: Fixed(1), b: Fixed(1), gamma: Fixed(1));

    /// <summary>The paper's (29), as it writes it: the first cone is (1 + y, 1 − y, 2x), with y near 17000.</summary>
    public static Problem Tracking(double horizon) => new(
        horizon,
        SparseMatrix.FromEntries(8, 3, [new(0, 0, 1), new(1, 0, -1), new(1, 1, 1), new(2, 1, -1), new(2, 2, 1)]),
        SparseMatrix.FromEntries(8, 7, [
            new(0, 4, 1), new(1, 5, 1), new(2, 6, 1), new(3, 0, 1), new(3, 1, 1), new(4, 2, 1), new(4, 3, -2),
            new(5, 4, -1), new(6, 5, -1), new(7, 6, -1)]),
        Machines,
        alpha: Fixed(50, 20, 120, 2, 0, 0, 0, 0), a: Fixed(0.01, 0.01, 0.01, 0, 0, 0, 0, 0), b: Fixed(1, 1),
        d: Fixed(-1, 0, 0, 0, 60, 20, 160),
        k1: [Cone.Zero(5), Cone.Nonnegative(3)], k4: [Cone.SecondOrder(3), Cone.SecondOrder(4)]);

    /// <summary>A queue of 10 with a holding cost of 1, served at the rates that a schedule allows.</summary>
    public static Problem Queue(double horizon, Schedule service, double constant = 0) => new(
        horizon, Rows([1]), Rows([1]), Rows([1]), alpha: Fixed(10), b: service, d: Fixed(1),
        k1: [Cone.Zero(1)], sense: Sense.Minimize, constant: constant);

    public static SparseMatrix Rows(params double[][] rows) => SparseMatrix.FromRows(rows);

    public static Schedule Fixed(params double[] values) => Schedule.Constant(values);
}
