using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>
/// What a plan's residuals may be worth. A violation that is small against its row can still be large against the objective.
/// </summary>
internal sealed class PlanWorth(ProblemReading data, Shortfalls balance, Shortfalls capacity, Shortfalls controls, Shortfalls states)
{
    /// <summary>A level that is off by less than this share of its row's terms is as near as sums of doubles can bring it.</summary>
    public const double LevelNoise = 1e-12;

    /// <summary>A huge supply or capacity that is used in full leaves this share of itself unknown, through rounding.</summary>
    private const double DataRounding = 1e-13;

    private readonly double horizon = data.Problem.Horizon;

    public Violation[] Violations => [balance.Worst, capacity.Worst, controls.Worst, states.Worst];

    /// <summary>
    /// The largest residual of any row at one price, less an amount that is excused, and each variable's breach of its own cone at its
    /// own cost. So flows that undo each other, and swell a row's terms, buy no tolerance.
    /// </summary>
    public double At(double price, double excused)
    {
        double amount = 0, direct = 0;
        for (int i = 0; i < balance.Residuals.Length; i++)
            amount = Math.Max(amount, (balance.Residuals[i] - DataRounding * data.LargestSupply[i]) / data.SupplyUnits[i]);
        for (int i = 0; i < capacity.Residuals.Length; i++)
            amount = Math.Max(amount, horizon * (capacity.Residuals[i] - DataRounding * data.LargestCapacity[i]) / data.CapacityUnits[i]);
        for (int j = 0; j < controls.Residuals.Length; j++)
            direct += controls.Residuals[j] * data.LargestWeight[j];
        for (int j = 0; j < states.Residuals.Length; j++)
            direct += states.Residuals[j] * data.LargestStateWeight[j];
        return Math.Max(0, amount - excused) * price + horizon * direct;
    }

    /// <summary>What the levels that the rates give could cost beyond the levels stated.</summary>
    /// <param name="squares">What each sum of squares came to.</param>
    /// <param name="drift">The integral of each level's error in size, if it was taken. Otherwise the worst stands for all times.</param>
    public double OfLevels(double[] squares, double[]? drift)
    {
        double[] errors = new double[data.Problem.StateCount];
        foreach ((int row, int state, double coefficient, _) in data.Levels)
        {
            if (!balance.IsBelow(row, LevelNoise))
                errors[state] = Math.Max(errors[state], balance.Residuals[row] / Math.Abs(coefficient));
        }
        double[] lasting = new double[errors.Length];
        for (int j = 0; j < errors.Length; j++)
            lasting[j] = Math.Min(horizon * errors[j], drift?[j] ?? double.PositiveInfinity);
        double worth = Vectors.Dot(lasting, data.LargestStateWeight);
        for (int i = 0; i < squares.Length; i++)
        {
            // By Cauchy and Schwarz, ∫(part + error)² is at most (√∫part² + √∫error²)².
            double added = SquaredErrors(data.Squares[i], errors, lasting);
            worth += added + 2 * Math.Sqrt(added * squares[i]);
        }
        return worth;
    }

    /// <summary>The residuals that are more than noise, at the dearest penalty if the problem has one.</summary>
    public double Strain()
    {
        if (data.Costs.Largest < DataScale.Big)
            return 0;
        double amount = Excess(balance, data.SupplyUnits) + Excess(states, null);
        amount += horizon * (Excess(capacity, data.CapacityUnits) + Excess(controls, null));
        return amount * data.Costs.Largest;
    }

    private static double Excess(Shortfalls group, double[]? units)
    {
        double sum = 0;
        for (int i = 0; i < group.Residuals.Length; i++)
            sum += group.IsBelow(i, Audit.Noise) ? 0 : group.Moves[i] / (units?[i] ?? 1);
        return sum;
    }

    private double SquaredErrors(Epigraph square, double[] errors, double[] lasting)
    {
        if (!square.IsState)
            return 0;
        SparseMatrix rows = data.Problem.F.Transpose();
        double sum = 0;
        for (int row = square.Row + 2; row < square.Row + square.Size; row++)
        {
            double worst = 0, integral = 0;
            for (int e = rows.Starts[row]; e < rows.Starts[row + 1]; e++)
            {
                worst += Math.Abs(rows.Values[e]) * errors[rows.Indices[e]];
                integral += Math.Abs(rows.Values[e]) * lasting[rows.Indices[e]];
            }
            sum += worst * integral;
        }
        return sum * data.LargestStateWeight[square.Variable] / (2 * data.LargestSupply[square.Row + 1]);
    }
}
