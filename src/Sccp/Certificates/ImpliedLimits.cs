using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Certificates;

/// <summary>
/// Ranges that every plan keeps to at every time, found by propagation through the linear rows: a rate is at most a capacity over its
/// use, and a level at most what can have come in. All are rounded outward, so they hold in exact arithmetic.
/// </summary>
internal sealed class ImpliedLimits
{
    /// <summary>Sweeps alternate in direction. Few are needed, since a limit that is too wide only makes a tiny charge larger.</summary>
    private const int MostSweeps = 12;

    /// <summary>Another sweep is made if this one cut some range to this share of its width.</summary>
    private const double Progress = 0.5;

    /// <summary>Each sum is widened by this share of its terms, which is more than a million roundings can come to.</summary>
    private const double Outward = 1e-9;

    private readonly double horizon;
    private readonly Ranges rates, totals, states, supplies, capacities;
    private readonly Part[] balanceParts, capacityParts;
    private bool progressed;

    public ImpliedLimits(ProblemReading data)
    {
        Problem problem = data.Problem;
        horizon = problem.Horizon;
        rates = Ranges.Of(problem.K3, problem.ControlCount);
        totals = Ranges.Of(problem.K3, problem.ControlCount);
        states = Ranges.Of(problem.K4, problem.StateCount);
        supplies = SupplyRanges(data);
        capacities = Ranges.Empty(problem.H.Rows);
        for (int k = 0; k < problem.B.Times.Length && problem.B.Times[k] < horizon; k++)
            capacities.Cover(problem.B.Values[k], problem.B.Values[k]);
        balanceParts = [new(problem.G.Transpose(), totals), new(problem.F.Transpose(), states)];
        capacityParts = [new(problem.H.Transpose(), rates)];

        List<(int Start, int Size, ConeKind Kind)> k1 = ConeLists.Constraints(problem.K1.AsSpan());
        List<(int Start, int Size, ConeKind Kind)> k2 = ConeLists.Constraints(problem.K2.AsSpan());
        int sweeps = 0;
        do
        {
            progressed = false;
            Sweep(k2, capacityParts, capacities);
            for (int j = 0; j < problem.ControlCount; j++)
                Narrow(totals, j, (1 + Outward) * horizon * rates.Low[j], (1 + Outward) * horizon * rates.High[j]);
            Sweep(k1, balanceParts, supplies);
        }
        while (progressed && ++sweeps < MostSweeps);
    }

    /// <summary>The most that ∫|u| can be for a control.</summary>
    public double Total(int control) =>
        rates.Low[control] >= 0 || rates.High[control] <= 0 ? totals.Size(control) : (1 + Outward) * horizon * rates.Size(control);

    /// <summary>The most that a state can be in size.</summary>
    public double State(int state) => states.Size(state);

    /// <summary>The most that a row of r − GU − Fx can be in size.</summary>
    public double SupplySlack(int row) => Slack(balanceParts, supplies, row);

    /// <summary>The most that a row of b − Hu can be in size.</summary>
    public double CapacitySlack(int row) => Slack(capacityParts, capacities, row);

    private static Ranges SupplyRanges(ProblemReading data)
    {
        int rows = data.Problem.G.Rows;
        var ranges = Ranges.Empty(rows);
        double[] r = new double[rows], terms = new double[rows];
        foreach (double time in TimeAxis.Union([.. data.Problem.Alpha.Times, .. data.Problem.A.Times], data.Problem.Horizon))
        {
            foreach (bool before in (ReadOnlySpan<bool>)[true, false])
            {
                data.Supply(time, before, r, terms);
                ranges.Cover(r, terms);
            }
        }
        return ranges;
    }

    private static double Slack(Part[] parts, Ranges given, int row)
    {
        double size = given.Size(row);
        foreach ((SparseMatrix rows, Ranges ranges) in parts)
        {
            for (int e = rows.Starts[row]; e < rows.Starts[row + 1]; e++)
                size += rows.Values[e] == 0 ? 0 : Math.Abs(rows.Values[e]) * ranges.Size(rows.Indices[e]);
        }
        return (1 + Outward) * size;
    }

    /// <summary>The entries of a curved cone that are never negative.</summary>
    private static IEnumerable<int> NeverNegative(Cone cone) => cone.Kind switch
    {
        ConeKind.SecondOrder => [0],
        ConeKind.RotatedSecondOrder or ConeKind.Power or ConeKind.DualPower => [0, 1],
        ConeKind.Exponential => [1, 2],
        ConeKind.DualExponential => [2],
        ConeKind.Semidefinite => Enumerable.Range(0, cone.Order).Select(j => j * cone.Order - j * (j - 1) / 2),
        _ => [],
    };

    /// <summary>The least that a multiple of a variable can be.</summary>
    [MethodImpl(Hot.Inline)]
    private static double Least(double coefficient, Ranges ranges, int j) =>
        coefficient > 0 ? coefficient * ranges.Low[j] : coefficient < 0 ? coefficient * ranges.High[j] : 0;

    private void Sweep(List<(int Start, int Size, ConeKind Kind)> constraints, Part[] parts, Ranges given)
    {
        foreach ((int row, _, ConeKind kind) in constraints)
        {
            if (kind is ConeKind.Zero or ConeKind.Nonnegative)
                Propagate(parts, row, 1, given.High[row]);
            if (kind == ConeKind.Zero)
                Propagate(parts, row, -1, -given.Low[row]);
        }
        constraints.Reverse();
    }

    /// <summary>Narrows each variable of sign × row ≤ limit to what is left when the others are at their least.</summary>
    [MethodImpl(Hot.Loop)]
    private void Propagate(Part[] parts, int row, double sign, double limit)
    {
        double room = limit + Outward * Math.Abs(limit);
        int unlimited = 0;
        foreach ((SparseMatrix rows, Ranges ranges) in parts)
        {
            for (int e = rows.Starts[row]; e < rows.Starts[row + 1]; e++)
            {
                double least = Least(sign * rows.Values[e], ranges, rows.Indices[e]);
                if (double.IsFinite(least))
                    room += Outward * Math.Abs(least) - least;
                else
                    unlimited++;
            }
        }
        if (unlimited > 1 || !double.IsFinite(room))
            return;
        foreach ((SparseMatrix rows, Ranges ranges) in parts)
        {
            for (int e = rows.Starts[row]; e < rows.Starts[row + 1]; e++)
            {
                int j = rows.Indices[e];
                double coefficient = sign * rows.Values[e], least = Least(coefficient, ranges, j);
                if (coefficient == 0 || (unlimited == 1 && double.IsFinite(least)))
                    continue;
                double end = (unlimited == 1 ? room : room + least) / coefficient;
                Narrow(ranges, j, coefficient < 0 ? end : double.NegativeInfinity, coefficient > 0 ? end : double.PositiveInfinity);
            }
        }
    }

    /// <summary>
    /// Narrows a range, but never past zero: only its size is wanted, and an infeasible problem would turn it inside out.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private void Narrow(Ranges ranges, int j, double low, double high)
    {
        low = double.MinNative(low, 0);
        high = double.MaxNative(high, 0);
        progressed |= low > Progress * ranges.Low[j] || high < Progress * ranges.High[j];
        ranges.Low[j] = double.MaxNative(ranges.Low[j], low);
        ranges.High[j] = double.MinNative(ranges.High[j], high);
    }

    /// <summary>One matrix of a group of rows, as its transpose, and the ranges of the variables that it multiplies.</summary>
    private sealed record Part(SparseMatrix Rows, Ranges Ranges);

    private sealed record Ranges(double[] Low, double[] High)
    {
        public static Ranges Empty(int count)
        {
            var ranges = new Ranges(new double[count], new double[count]);
            Array.Fill(ranges.Low, double.PositiveInfinity);
            Array.Fill(ranges.High, double.NegativeInfinity);
            return ranges;
        }

        /// <summary>The ranges that cones give their variables, each on its own.</summary>
        public static Ranges Of(ImmutableArray<Cone> cones, int count)
        {
            var ranges = new Ranges(new double[count], new double[count]);
            int start = 0;
            foreach (Cone cone in cones)
            {
                if (cone.Kind is not (ConeKind.Zero or ConeKind.Nonnegative))
                    Array.Fill(ranges.Low, double.NegativeInfinity, start, cone.Size);
                if (cone.Kind != ConeKind.Zero)
                    Array.Fill(ranges.High, double.PositiveInfinity, start, cone.Size);
                foreach (int entry in NeverNegative(cone))
                    ranges.Low[start + entry] = 0;
                start += cone.Size;
            }
            return ranges;
        }

        public double Size(int j) => Math.Max(Math.Abs(Low[j]), Math.Abs(High[j]));

        /// <summary>Widens the ranges to cover values that were rounded sums of the given terms. A limit that means none is +∞.</summary>
        public void Cover(ReadOnlySpan<double> values, ReadOnlySpan<double> terms)
        {
            for (int i = 0; i < values.Length; i++)
            {
                bool isOpen = values[i] >= Problem.NoLimit;
                Low[i] = isOpen ? Low[i] : Math.Min(Low[i], values[i] - Outward * Math.Abs(terms[i]));
                High[i] = isOpen ? double.PositiveInfinity : Math.Max(High[i], values[i] + Outward * Math.Abs(terms[i]));
            }
        }
    }
}
