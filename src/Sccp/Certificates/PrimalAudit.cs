using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>Audits a plan. Every constraint is linear in time between the points of a grid, so by convexity those points suffice.</summary>
internal sealed class PrimalAudit
{
    private readonly ProblemReading data;
    private readonly Problem problem;
    private readonly PrimalTrajectory plan;
    private readonly ConstraintAudit balance, capacity, controls, states;
    private readonly RunningTotal total;
    private readonly double[] r, rTerms, b, w, d, x, opening, coneAtStart, coneAtEnd, squared;
    private readonly LevelRow[] stocks;

    /// <summary>The integral of each level's error. It is taken only where errors may be large but brief.</summary>
    private readonly double[]? drift;
    private readonly PlanMoves moves;
    private readonly Used? used;
    private readonly double floor;

    // The objective; what the opening levels would add to it if they stood still; and the size of its other terms.
    private Tally value, standing;
    private double turnover;

    private PrimalAudit(ProblemReading data, PrimalTrajectory plan, Floors floors)
    {
        this.data = data;
        this.plan = plan;
        problem = data.Problem;
        total = new(problem.ControlCount);
        r = new double[problem.G.Rows];
        rTerms = new double[r.Length];
        b = new double[problem.H.Rows];
        w = new double[problem.ControlCount];
        d = new double[problem.StateCount];
        x = new double[d.Length];
        coneAtStart = new double[data.Squares.Length > 0 ? r.Length + b.Length : 0];
        coneAtEnd = new double[coneAtStart.Length];
        squared = new double[data.Squares.Length];

        moves = new(data, plan);
        opening = moves.Opening;
        stocks = Array.FindAll(data.Levels, level => Stock(level, moves.Highest(level.State)) > 0);
        used = floors == Floors.None ? new() : null;
        floor = floors == Floors.None ? 0 : data.Amounts.Floor(moves.Largest);
        double rate = floor / problem.Horizon;
        double[] balanceFloors = ConstraintAudit.Floors(floor, data.SupplyUnits);
        if (floors == Floors.WholeHorizon)
        {
            moves.RaiseToWholeHorizon(balanceFloors);
            drift = new double[x.Length];
        }
        balance = new("K1", problem.K1, balanceFloors, 1, problem.G.Transpose(), problem.F.Transpose());
        capacity = new("K2", problem.K2, ConstraintAudit.Floors(rate, data.CapacityUnits), n: problem.H.Transpose());
        controls = new("K3", problem.K3, ConstraintAudit.Floors(rate, w.Length));
        states = new("K4", problem.K4, ConstraintAudit.Floors(floor, x.Length));
    }

    private enum Floors { None, Dust, WholeHorizon }

    public static Audit Of(ProblemReading data, PrimalTrajectory plan) => new PrimalAudit(data, plan, Floors.Dust).Run();

    /// <summary>Audits a plan whose dust was cleared against all that moves through each row of K1, and not just what has so far.</summary>
    public static Audit OverWholeHorizon(ProblemReading data, PrimalTrajectory plan) =>
        new PrimalAudit(data, plan, Floors.WholeHorizon).Run();

    /// <summary>Audits a plan of a problem without supplies. A ray has no size, so its rows have no floor.</summary>
    public static Audit OfRay(ProblemReading data, PrimalTrajectory ray) => new PrimalAudit(data, ray, Floors.None).Run();

    /// <summary>The terms that a level puts on the two sides of its row, beyond those of a typical amount.</summary>
    private double Stock(LevelRow level, double size) =>
        2 * Math.Max(0, Math.Abs(level.Coefficient * size) - data.Amounts.StockCap * data.SupplyUnits[level.Row]);

    private Audit Run()
    {
        double[] grid = data.Grid(plan.Times);
        for (int k = 0, previous = -1; k + 1 < grid.Length; k++)
        {
            int interval = TimeAxis.AtOrBefore(plan.Times.AsSpan(), grid[k]);
            bool jumps = k == 0 || interval > previous + 1 || problem.Alpha.At(grid[k]) != problem.Alpha.Before(grid[k]);
            Inspect(interval, grid[k], grid[k + 1], jumps);
            previous = interval;
        }
        plan.X[plan.X.Count - 1].CopyTo(x);
        InspectStates(problem.Horizon, before: false);
        value.Add(data.Sign * problem.Constant, Math.Abs(problem.Constant));

        // A square's cone has no part in the value, so a residual there is worth nothing.
        Shortfalls ofBalance = balance.Finish(), ofCapacity = capacity.Finish();
        foreach (Epigraph square in data.Squares)
        {
            Shortfalls group = square.IsState ? ofBalance : ofCapacity;
            Array.Clear(group.Residuals, square.Row, square.Size);
            Array.Clear(group.Moves, square.Row, square.Size);
        }
        var worth = new PlanWorth(data, ofBalance, ofCapacity, controls.Finish(), states.Finish());
        double paid = Math.Min(turnover, ZeroFloor.MostTurnover(data.Amounts, data.Costs));
        paid += Math.Abs(standing.Value + data.Sign * problem.Constant);
        double price = used?.Largest ?? data.Costs.Typical, excused = used is null ? Audit.Tolerance * data.Amounts.Typical : 0;
        return new(value.Value, value.Terms, worth.Violations)
        {
            Doubt = value.Rounding + worth.At(price, excused) + worth.OfLevels(squared, drift),
            Strain = worth.Strain(),
            Stake = ZeroFloor.Stake(value.Value, paid, floor * data.Costs.Typical),
            Turnover = paid,
            Dust = ZeroFloor.Dust(data.Amounts, data.Costs, moves.Largest),
        };
    }

    /// <summary>Inspects one piece of an interval. Its start was seen as the end of the last piece, unless something jumps there.</summary>
    private void Inspect(int interval, double start, double end, bool jumps)
    {
        ReadOnlySpan<double> u = plan.U[interval];
        double length = end - start;
        ProblemReading.Limits(problem.B.At(start), b);
        capacity.Add(start, b, u);
        controls.Add(start, u);
        data.Weight(start + length / 2, before: false, w);
        problem.D.At(start).CopyTo(d);
        Vectors.Scale(data.Sign, d);
        foreach (Epigraph square in data.Squares)
            (square.IsState ? d : w)[square.Variable] = 0;
        double termsBefore = value.Terms;
        value.Add(length, w, u);
        used?.Note(1, w, u);
        turnover += value.Terms - termsBefore;
        standing.Add(length, d, opening);

        TimeAxis.Interpolate(plan.Times.AsSpan(), plan.X, interval, start, x);
        if (jumps)
            InspectStates(start, before: false);
        CountStates(length / 2, u, coneAtStart);

        total.Add(length, u);
        TimeAxis.Interpolate(plan.Times.AsSpan(), plan.X, interval, end, x);
        InspectStates(end, before: true);
        CountStates(length / 2, u, coneAtEnd);
        CountSquares(start, length);
    }

    private void InspectStates(double time, bool before)
    {
        data.Supply(time, before, r, rTerms);
        ReadOnlySpan<double> alpha = stocks.Length == 0 ? [] : before ? problem.Alpha.Before(time) : problem.Alpha.At(time);
        foreach (LevelRow level in stocks)
        {
            // Stock is untouched if it came with alpha and is still there. What has filled a buffer up to its limit was moved.
            double held = level.IsBalance ? Math.Abs(x[level.State]) : Math.Min(Math.Abs(x[level.State]), Math.Abs(opening[level.State]));
            balance.Discount(level.Row, Stock(level, held), Stock(level, Math.Min(held, Math.Abs(alpha[level.Row] / level.Coefficient))));
        }
        balance.Add(time, r, rTerms, total, x);
        states.Add(time, x);
    }

    /// <summary>Counts one end of a piece in the objective, and notes the rows of the squares' cones there.</summary>
    [MethodImpl(Hot.Loop)]
    private void CountStates(double length, ReadOnlySpan<double> u, Span<double> cones)
    {
        value.Add(length, d, x);
        used?.Note(problem.Horizon, d, x);
        double changed = 0;
        for (int j = 0; j < x.Length; j++)
            changed += Math.Abs(d[j] * (x[j] - opening[j]));
        turnover += length * changed;
        if (drift is not null)
            CountDrift(length, drift);
        foreach (Epigraph square in data.Squares)
            square.Rows(problem, square.IsState ? r : b, total.Values, square.IsState ? x : u, RowsOf(square, cones));
    }

    private void CountDrift(double length, double[] errors)
    {
        foreach ((int row, int state, double coefficient, bool isBalance) in data.Levels)
        {
            double slack = r[row] - problem.G.Transpose().ColumnDot(row, total.Values) - coefficient * x[state];
            errors[state] += length * (isBalance ? Math.Abs(slack) : Math.Max(0, -slack)) / Math.Abs(coefficient);
        }
    }

    private void CountSquares(double start, double length)
    {
        for (int i = 0; i < squared.Length; i++)
        {
            Epigraph square = data.Squares[i];
            double weight = data.Sign * (square.IsState ? problem.D : problem.Gamma).At(start)[square.Variable];
            double term = length * weight * Epigraph.Mean(RowsOf(square, coneAtStart), RowsOf(square, coneAtEnd));
            value.Add(term, Math.Abs(term));
            squared[i] += Math.Abs(term);
            turnover += Math.Abs(term);
        }
    }

    private Span<double> RowsOf(Epigraph square, Span<double> cones) =>
        cones.Slice(square.Row + (square.IsState ? 0 : r.Length), square.Size);
}
