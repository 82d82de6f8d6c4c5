using Sccp.Certificates;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Ties;

/// <summary>
/// A plan as the amounts of work in each step, with the stocks at each node and the spare capacity in each step. Work can be moved from
/// one step to another, and the plan stays feasible. The step after the last stands for work that is never done.
/// </summary>
internal sealed class Ledger
{
    /// <summary>The share of its terms within which a difference is zero but for rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly PrimalTrajectory plan;
    private readonly SparseMatrix loads;
    private readonly StockEffects effects;
    private readonly ConeKind[] controlKinds, limitKinds;
    private readonly Series amounts, spare, stocks;

    /// <summary>What a unit of each control in each step adds to the objective, and the size of that sum's terms.</summary>
    private readonly Series worths, terms;

    /// <summary>Opens the ledger of a plan that has a node at every break.</summary>
    public Ledger(ProblemReading data, PrimalTrajectory plan)
    {
        Problem problem = data.Problem;
        this.plan = plan;
        loads = problem.H;
        effects = new(problem);
        controlKinds = FlowGraph.Kinds(problem.K3.AsSpan());
        limitKinds = FlowGraph.Kinds(problem.K2.AsSpan());
        amounts = new(Never, problem.ControlCount);
        spare = new(Never, problem.H.Rows);
        stocks = new(Never + 1, effects.Matrix.Rows);
        worths = new(Never + 1, problem.ControlCount);
        terms = new(Never + 1, problem.ControlCount);
        EnterWork(data);
        EnterWorths(data);
    }

    /// <summary>The step after the last.</summary>
    public int Never => plan.U.Count;

    public double TotalWork => amounts.Data.Sum(Math.Abs);

    /// <summary>Whether a control can change by itself: all that it touches are signs and linear inequalities.</summary>
    public bool IsMovable(int j) => controlKinds[j] == ConeKind.Nonnegative
        && Array.TrueForAll(loads.RowsOf(j).ToArray(), row => StockEffects.IsLoose(limitKinds[row]))
        && Array.TrueForAll(effects.Matrix.RowsOf(j).ToArray(), stock => StockEffects.IsLoose(effects.KindOf(stock)));

    /// <summary>Whether moving work between two steps gains (1), loses (−1) or is a tie (0).</summary>
    public int Gain(int j, int from, int to)
    {
        double gain = worths[to][j] - worths[from][j];
        return Math.Abs(gain) <= Rounding * (terms[to][j] + terms[from][j]) ? 0 : Math.Sign(gain);
    }

    /// <summary>The most work that a step can gain (sign 1) or lose (−1).</summary>
    public double RoomInStep(int j, int step, int sign)
    {
        if (step == Never)
            return double.PositiveInfinity;
        double most = Length(step) == 0 ? 0 : sign < 0 ? amounts[step][j] : double.PositiveInfinity;
        for (int k = loads.Starts[j]; k < loads.Starts[j + 1]; k++)
        {
            if (sign * loads.Values[k] > 0 && limitKinds[loads.Indices[k]] == ConeKind.Nonnegative)
                most = Math.Min(most, spare[step][loads.Indices[k]] / Math.Abs(loads.Values[k]));
        }
        return most;
    }

    /// <summary>The most by which the work done before a node can rise (sign 1) or fall (−1).</summary>
    public double RoomAtNode(int j, int node, int sign)
    {
        SparseMatrix matrix = effects.Matrix;
        double most = double.PositiveInfinity;
        for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
        {
            if (sign * matrix.Values[k] < 0 && effects.KindOf(matrix.Indices[k]) == ConeKind.Nonnegative)
                most = Math.Min(most, stocks[node][matrix.Indices[k]] / Math.Abs(matrix.Values[k]));
        }
        return most;
    }

    /// <summary>Moves work to a step from a later one. A negative amount goes the other way.</summary>
    public void Advance(int j, int early, int late, double amount)
    {
        AddWork(j, early, amount);
        if (late < Never)
            AddWork(j, late, -amount);
        for (int node = early + 1; node <= late; node++)
            AddColumn(effects.Matrix, j, amount, stocks.Row(node));
    }

    public PrimalTrajectory ToPlan()
    {
        Series u = new(Never, plan.U.Width), x = new(Never + 1, plan.X.Width);
        for (int k = 0; k <= Never; k++)
        {
            stocks[k][..x.Width].CopyTo(x.Row(k));
            if (k < Never && Length(k) > 0)
                Vectors.AddScaled(1 / Length(k), amounts[k], u.Row(k));
        }
        return new(plan.Times, u, x);
    }

    /// <summary>A sum that is exactly zero where its terms cancel, so that what is used up leaves no dust.</summary>
    private static double Sum(double value, double change) => Math.Abs(value + change) <= Rounding * Math.Abs(change) ? 0 : value + change;

    private static void AddColumn(SparseMatrix matrix, int j, double factor, Span<double> values)
    {
        for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            values[matrix.Indices[k]] = Sum(values[matrix.Indices[k]], factor * matrix.Values[k]);
    }

    private double Length(int step) => plan.Times[step + 1] - plan.Times[step];

    private void AddWork(int j, int step, double amount)
    {
        amounts.Row(step)[j] = Sum(amounts[step][j], amount);
        AddColumn(loads, j, -amount, spare.Row(step));
    }

    private void EnterWork(ProblemReading data)
    {
        double[] used = new double[data.Problem.G.Rows], unused = new double[used.Length];
        for (int k = 0; k <= Never; k++)
        {
            data.Supply(plan.Times[k], before: k < Never && Length(k) == 0, unused);
            Vectors.AddScaled(-1, used, unused);
            effects.Settle(plan.X[k], unused, stocks.Row(k));
            if (k == Never || Length(k) == 0)
                continue;
            Vectors.AddScaled(Length(k), plan.U[k], amounts.Row(k));
            data.Problem.G.MultiplyAdd(1, amounts[k], used);
            ProblemReading.Limits(data.Problem.B.At(plan.Times[k]), spare.Row(k));
            Vectors.Scale(Length(k), spare.Row(k));
            loads.MultiplyAdd(-1, amounts[k], spare.Row(k));
        }
    }

    /// <summary>Work earns w, and changes the states for half of its own step and for all that follow.</summary>
    private void EnterWorths(ProblemReading data)
    {
        SparseMatrix matrix = effects.Matrix;
        double[] later = new double[worths.Width], laterTerms = new double[worths.Width];
        for (int step = Never - 1; step >= 0; step--)
        {
            data.Weight((plan.Times[step] + plan.Times[step + 1]) / 2, before: false, worths.Row(step));
            ReadOnlySpan<double> d = data.Problem.D.At(plan.Times[step]);
            for (int j = 0; j < later.Length; j++)
            {
                double held = 0;
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1] && matrix.Indices[k] < d.Length; k++)
                {
                    double term = data.Sign * Length(step) * d[matrix.Indices[k]] * matrix.Values[k];
                    held += term;
                    laterTerms[j] += Math.Abs(term);
                }
                terms.Row(step)[j] = Math.Abs(worths[step][j]) + laterTerms[j];
                worths.Row(step)[j] += later[j] + held / 2;
                later[j] += held;
            }
        }
    }
}
