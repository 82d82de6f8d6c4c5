using Sccp.Certificates.Dynamics;
using Sccp.Problems;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// Prices the rows that hold one control z alone, given its slope σ = c + B'P. At each instant z takes the value within its limits at
/// which σz + Σ (ez + o)² is least. Its squares are priced at that value, and a limit that binds takes up the rest of the slope.
/// </summary>
internal sealed class ControlPricing
{
    /// <summary>A slack below this share of its terms has no sign.</summary>
    private const double Noise = 1e-13;

    private readonly DynamicReading reading;
    private readonly (int[] Limits, int[] Squares)[] rowsOf;
    private readonly Sweep data, slopes;

    /// <summary>A control's best value without its limits, its best value within them, and a row.</summary>
    private readonly PolynomialSum free = new(), value = new(), sum = new();

    /// <param name="reading">The problem.</param>
    /// <param name="rows">The rows of each control.</param>
    /// <param name="slopes">The slope of each control.</param>
    /// <param name="times">Times between which the slopes and the data are polynomials.</param>
    public ControlPricing(DynamicReading reading, ILookup<int, int> rows, PiecewisePolynomial[] slopes, double[] times)
    {
        this.reading = reading;
        this.slopes = new(slopes);
        data = new(reading.Data);
        rowsOf = [.. slopes.Select((_, j) => (rows[j].Where(IsLimit).ToArray(), rows[j].Where(row => !IsLimit(row)).ToArray()))];
        Times = WithCorners(times);

        bool IsLimit(int row) => row < reading.FirstSquare;
    }

    /// <summary>The given times, and those at which a control's best value meets one of its limits.</summary>
    public double[] Times { get; }

    /// <summary>The price of each of the problem's rows on <see cref="Times"/>. It is zero for a row that holds no control.</summary>
    public PiecewisePolynomial[] Densities()
    {
        Dictionary<int, PiecewisePolynomial.Builder> densities = rowsOf.SelectMany(rows => rows.Limits.Concat(rows.Squares))
            .ToDictionary(row => row, _ => new PiecewisePolynomial.Builder());
        for (int k = 1; k < Times.Length; k++)
        {
            MoveTo(Times[k - 1], Times[k]);
            for (int control = 0; control < rowsOf.Length; control++)
                Price(control, densities);
        }
        return [.. reading.Rows.Select((_, row) => densities.GetValueOrDefault(row)?.Build(Times) ?? PiecewisePolynomial.Zero)];
    }

    private double[] WithCorners(double[] times)
    {
        List<double> all = [.. times], roots = [];
        for (int k = 1; k < times.Length; k++)
        {
            MoveTo(times[k - 1], times[k]);
            roots.Clear();
            for (int control = 0; control < rowsOf.Length; control++)
            {
                SetFree(control);
                foreach (int limit in rowsOf[control].Limits.Where(IsSet))
                    Bernstein.AddRoots(Row(limit, free), Noise * sum.Terms, roots);
            }
            all.AddRange(roots.Select(root => times[k - 1] + root * (times[k] - times[k - 1])));
        }
        return TimeAxis.Union([.. all], times[^1]);
    }

    private void Price(int control, Dictionary<int, PiecewisePolynomial.Builder> densities)
    {
        (int[] limits, int[] squares) = rowsOf[control];
        double curvature = SetFree(control), farthest = 0;
        int binding = -1;
        foreach (int limit in limits.Where(IsSet))
        {
            double excess = -Bernstein.Mean(Row(limit, free)) / Math.Abs(Coefficient(limit));
            binding = excess > farthest ? limit : binding;
            farthest = Math.Max(farthest, excess);
        }
        value.Clear();
        if (binding < 0)
            value.Add(1, free.Coefficients);
        else
            value.Add(-1 / Coefficient(binding), Offset(binding));
        foreach (int limit in limits)
            densities[limit].Add(limit == binding ? Row(limit, free, -curvature / Math.Pow(Coefficient(limit), 2)) : [0]);
        foreach (int square in squares)
            densities[square].Add(Row(square, value, -2));
    }

    /// <summary>Sets the best value without limits, and returns the curvature 2 Σ e².</summary>
    private double SetFree(int control)
    {
        double curvature = 0;
        foreach (int square in rowsOf[control].Squares)
            curvature += 2 * Coefficient(square) * Coefficient(square);
        free.Clear();
        free.Add(-1 / curvature, slopes[control]);
        foreach (int square in rowsOf[control].Squares)
            free.Add(-2 * Coefficient(square) / curvature, Offset(square));
        return curvature;
    }

    /// <summary>A multiple of a row, at a value of its control.</summary>
    private ReadOnlySpan<double> Row(int row, PolynomialSum control, double factor = 1)
    {
        sum.Clear();
        sum.Add(factor * Coefficient(row), control.Coefficients);
        sum.Add(factor, Offset(row));
        return sum.Coefficients;
    }

    private void MoveTo(double from, double to)
    {
        data.MoveTo(from, to);
        slopes.MoveTo(from, to);
    }

    private double Coefficient(int row) => data[reading.Rows[row].Entries[0].Datum][0];

    private ReadOnlySpan<double> Offset(int row) => data[reading.Rows[row].Offset];

    private bool IsSet(int limit) => Offset(limit) is not [double.PositiveInfinity];
}
