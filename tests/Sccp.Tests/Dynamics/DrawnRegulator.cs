using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Tests.Dynamics;

public enum Plant
{
    Stable,
    Unstable,
    Stiff,
    Oscillating,
    Uncontrollable,
}

/// <summary>
/// A seeded regulator: minimise ∫ e^(−ρt) (|Cy|² + |Ez|²) dt + |Fy(T)|² subject to y' = Ay + Bz, with its optimum by Riccati.
/// </summary>
internal sealed class DrawnRegulator
{
    private readonly Matrix<double> a, b, c, e, f;
    private readonly Vector<double> start;
    private readonly double horizon, discount;

    public DrawnRegulator(Plant plant, int seed)
    {
        var random = new Random(1000 * (int)plant + seed);
        int states = random.Next(2, 6), controls = random.Next(1, 3);
        horizon = 1 + 4 * random.NextDouble();
        discount = seed % 3 == 2 ? 0.3 : 0;
        Matrix<double> general = Draw(states, states), turn = Draw(states, states).QR().Q, one = Matrix<double>.Build.DenseIdentity(states);
        double growth = general.Evd().EigenValues.Max(value => value.Real);
        a = plant switch
        {
            Plant.Unstable => general + (10 / horizon - growth) * one,
            Plant.Stiff => turn * Diagonal(states, i => -Math.Pow(3000 / horizon, i / (states - 1.0))) * turn.Transpose(),
            Plant.Oscillating => 4 * (general - general.Transpose()),
            _ => general - (growth + 0.2) * one,
        };
        b = Draw(states, controls);
        if (plant == Plant.Uncontrollable)
        {
            // The first mode grows a little, and nothing reaches it.
            a.ClearRow(0);
            a[0, 0] = 0.3;
            b.ClearRow(0);
            a = turn * a * turn.Transpose();
            b = turn * b;
        }
        c = Draw(random.Next(1, states + 1), states);
        e = Diagonal(controls, _ => 0.2 + random.NextDouble()) + seed % 2 * 0.1 * Draw(controls, controls);
        f = Draw(1, states);
        start = Draw(states, 1).Column(0);

        Matrix<double> Draw(int rows, int columns) => Matrix<double>.Build.Random(rows, columns, new Normal(random));
    }

    /// <summary>A bound on how fast the states change themselves.</summary>
    public double Speed => a.InfinityNorm();

    public DynamicProblem Problem => new()
    {
        Horizon = horizon,
        Discount = discount,
        States =
        [
            .. start.Select((initial, i) =>
                new StateEquation($"y{i}", initial, new([.. Terms(a, i, Unknown.State), .. Terms(b, i, Unknown.Control)], 0))),
        ],
        Controls = [.. Enumerable.Range(0, b.ColumnCount).Select(j => $"z{j}")],
        RunningSquares =
        [
            .. Enumerable.Range(0, c.RowCount).Select(i => new PathForm(Terms(c, i, Unknown.State), 0)),
            .. Enumerable.Range(0, e.RowCount).Select(i => new PathForm(Terms(e, i, Unknown.Control), 0)),
        ],
        PointSquares = [new([.. f.Row(0).Select((weight, i) => new PointTerm(Unknown.State(i), weight, horizon))])],
    };

    /// <summary>Steps Riccati's equation back from the horizon, exactly, by the exponential of its Hamiltonian matrix.</summary>
    public double Optimum()
    {
        int n = a.RowCount;
        Matrix<double> shifted = a - discount / 2 * Matrix<double>.Build.DenseIdentity(n);
        Matrix<double> gain = b * e.TransposeThisAndMultiply(e).Inverse() * b.Transpose();
        Matrix<double> hamiltonian = (-shifted).Append(gain).Stack(c.TransposeThisAndMultiply(c).Append(shifted.Transpose()));
        int steps = (int)Math.Ceiling(hamiltonian.InfinityNorm() * horizon);
        Matrix<double> term = Matrix<double>.Build.DenseIdentity(2 * n), flow = term;
        for (int k = 1; k < 20; k++)
        {
            term = term * hamiltonian * (horizon / steps / k);
            flow += term;
        }
        Matrix<double> worth = Math.Exp(discount * horizon) * f.TransposeThisAndMultiply(f);
        for (int step = 0; step < steps; step++)
        {
            Matrix<double> both = flow * Matrix<double>.Build.DenseIdentity(n).Stack(worth);
            worth = both.SubMatrix(n, n, 0, n) * both.SubMatrix(0, n, 0, n).Inverse();
            worth = (worth + worth.Transpose()) / 2;
        }
        return start * (worth * start);
    }

    private static Matrix<double> Diagonal(int order, Func<int, double> entry) => Matrix<double>.Build.DenseDiagonal(order, order, entry);

    private static PathTerm[] Terms(Matrix<double> matrix, int row, Func<int, Unknown> unknown) =>
        [.. matrix.Row(row).Index().Where(entry => entry.Item != 0).Select(entry => new PathTerm(unknown(entry.Index), entry.Item))];
}
