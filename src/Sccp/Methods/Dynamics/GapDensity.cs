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
    private readonly double[] mesh, breaks;

    /// <summary>For each row, its values at the ends of the present window, and whether it is a limit.</summary>
    private readonly double[] atStart, atEnd;
    private readonly bool[] isLimit;

    /// <summary>Each limit over the present interval, and over the one before.</summary>
    private readonly LimitOver[] present, earlier;

    public GapDensity(DynamicReading reading, DynamicPlan plan, DynamicPrices prices, double[] mesh, double[] breaks)
    {
        this.breaks = breaks;
        this.reading = reading;
        this.mesh = mesh;
        int rows = reading.Rows.Length;
        Shares = new double[mesh.Length - 1];
        HiddenAtStart = new double[Shares.Length];
        HiddenAtEnd = new double[Shares.Length];
        atStart = new double[rows];
        atEnd = new double[rows];
        present = new LimitOver[rows];
        earlier = new LimitOver[rows];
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
                if (isLimit[r])
                    present[r].Add(row.Coefficients, densities[r], discounting);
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
        // Where the data step, a price that is still high at the node shows that the switch belongs there.
        bool isBreak = Array.BinarySearch(breaks, mesh[interval]) >= 0;
        for (int r = 0; r < present.Length && interval > 0; r++)
        {
            double rise = present[r].FirstSlack - earlier[r].LastSlack;
            HiddenAtStart[interval] += present[r].ChargeAbove(isBreak ? present[r].FirstPrice : 0) * Math.Max(0, -rise);
            HiddenAtEnd[interval - 1] += earlier[r].ChargeAbove(isBreak ? earlier[r].LastPrice : 0) * Math.Max(0, rise);
        }
        present.CopyTo(earlier, 0);
        Array.Clear(present);
    }

    /// <summary>A limit's slack and price at the ends of an interval, and the integral of its price.</summary>
    private struct LimitOver
    {
        public double FirstSlack, LastSlack, FirstPrice, LastPrice;
        private double charge, length;

        public void Add(ReadOnlySpan<double> slack, ReadOnlySpan<double> price, Discounting window)
        {
            if (length == 0)
            {
                FirstSlack = slack[0];
                FirstPrice = price[0];
            }
            LastSlack = slack[^1];
            LastPrice = price[^1];
            charge += window.Integral(price);
            length += window.Total;
        }

        /// <summary>The charge, less what twice a given price would make of it.</summary>
        public readonly double ChargeAbove(double price) => Math.Max(0, charge - 2 * price * length);
    }
}
