using Sccp.Certificates.Dynamics;
using Sccp.Problems;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// Shares the gap between a plan and prices among the intervals of a mesh. The gap is the integral of λ'r over the constraints and of
/// (r + λ/2)² over the squares, plus the impulses times their rows. No part of it is negative.
/// </summary>
internal sealed class GapDensity
{
    private readonly DynamicReading reading;
    private readonly double[] mesh;

    /// <summary>For each row, its values at the ends of the present window, and whether it is a limit.</summary>
    private readonly double[] atStart, atEnd;
    private readonly bool[] isLimit;

    /// <summary>
    /// For each limit, its price integrated over the present interval and over the one before, and its slack as that one ended.
    /// </summary>
    private readonly double[] charges, earlierCharges, earlierSlacks, firstSlacks;

    public GapDensity(DynamicReading reading, DynamicPlan plan, DynamicPrices prices, double[] mesh)
    {
        this.reading = reading;
        this.mesh = mesh;
        int rows = reading.Rows.Length;
        Shares = new double[mesh.Length - 1];
        HiddenAtStart = new double[Shares.Length];
        HiddenAtEnd = new double[Shares.Length];
        atStart = new double[rows];
        atEnd = new double[rows];
        charges = new double[rows];
        earlierCharges = new double[rows];
        earlierSlacks = new double[rows];
        firstSlacks = new double[rows];
        isLimit =
        [
            .. reading.Problem.Constraints.SelectMany(given => Enumerable.Repeat(given.Cone.Kind == ConeKind.Nonnegative, given.Cone.Size)),
            .. new bool[reading.Problem.RunningSquares.Length],
        ];
        Run(DynamicReading.SignalsOf(plan), prices);
    }

    public double[] Shares { get; }

    /// <summary>
    /// For each interval, its prices times the slacks across its first node. When the plan and the prices both put a switch on a node
    /// though it belongs inside the interval, no gap shows there, and this tells how much may be hidden.
    /// </summary>
    public double[] HiddenAtStart { get; }

    /// <summary>The same across each interval's last node.</summary>
    public double[] HiddenAtEnd { get; }

    private void Run(PiecewisePolynomial[] curves, DynamicPrices prices)
    {
        double[] grid = reading.Grid([.. curves, .. prices.Densities], mesh);
        Sweep data = new(reading.Data), signals = new(curves), densities = new(prices.Densities);
        var discounting = new Discounting(reading.Problem.Discount);
        var row = new PolynomialSum();
        for (int k = 1, interval = 0, next = 0; k < grid.Length; k++)
        {
            double from = grid[k - 1], to = grid[k];
            data.MoveTo(from, to);
            signals.MoveTo(from, to);
            densities.MoveTo(from, to);
            discounting.MoveTo(from, to);
            for (int r = 0; r < reading.Rows.Length; r++)
            {
                atStart[r] = atEnd[r] = 0;
                if (data[reading.Rows[r].Offset] is [double.PositiveInfinity])
                    continue;
                DynamicReading.Evaluate(reading.Rows[r], data, signals, row);
                atStart[r] = row.Coefficients[0];
                atEnd[r] = row.Coefficients[^1];
                charges[r] += isLimit[r] ? discounting.Integral(densities[r]) : 0;
                if (r >= reading.FirstSquare)
                    row.Add(0.5, densities[r]);
                Shares[interval] += discounting.Integral(row.Coefficients, r >= reading.FirstSquare ? row.Coefficients : densities[r]);
            }
            for (; next < prices.Impulses.Length && prices.Impulses[next] is var (time, side, r, mass); next++)
            {
                if (time > to || (time == to && side == ImpulseSide.After))
                    break;
                AddImpulse(interval, time, discounting.At(time) * mass * (time == to ? atEnd[r] : atStart[r]));
            }
            if (from == mesh[interval])
                atStart.CopyTo(firstSlacks, 0);
            if (to == mesh[interval + 1])
                Close(interval++);
        }
    }

    /// <summary>An impulse that misses its row belongs a little earlier or a little later.</summary>
    private void AddImpulse(int interval, double time, double share)
    {
        int neighbour = time == mesh[interval] ? interval - 1 : time == mesh[interval + 1] ? interval + 1 : interval;
        Shares[interval] += share / 2;
        Shares[Math.Clamp(neighbour, 0, Shares.Length - 1)] += share / 2;
    }

    private void Close(int interval)
    {
        for (int r = 0; r < charges.Length; r++)
        {
            if (interval > 0 && isLimit[r])
            {
                HiddenAtStart[interval] += charges[r] * Math.Max(0, earlierSlacks[r] - firstSlacks[r]);
                HiddenAtEnd[interval - 1] += earlierCharges[r] * Math.Max(0, firstSlacks[r] - earlierSlacks[r]);
            }
            earlierCharges[r] = charges[r];
            earlierSlacks[r] = atEnd[r];
            charges[r] = 0;
        }
    }
}
