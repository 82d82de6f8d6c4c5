using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>Keeps the worst violation in one group of constraints, as a share of the scale that each row is given.</summary>
internal sealed class ConeWatch(string group)
{
    /// <summary>
    /// A curve can lie in a cone though its coefficients do not. They close in on it fourfold with each halving, and this many bring any
    /// excess below the tolerance.
    /// </summary>
    private const int MostHalvings = 14;

    /// <summary>A violation below this is not worth the halvings that might make it smaller.</summary>
    private const double Slight = Audit.Tolerance / 1000;

    public Violation Worst { get; private set; } = new(0, group, 0, 0);

    /// <summary>Notes a violation that has been measured already. NaN counts as infinite.</summary>
    public void Note(double size, int row, double time)
    {
        if (!(size <= Worst.Size))
            Worst = new(double.IsNaN(size) ? double.PositiveInfinity : size, group, row, time);
    }

    /// <summary>Checks a point, and returns its violation.</summary>
    public double Check(Cone cone, ReadOnlySpan<double> point, ReadOnlySpan<double> scales, int row, double time)
    {
        double size = Distance(cone, point, scales);
        Note(size, row, time);
        return size;
    }

    /// <summary>Checks a curve over a window, given the Bernstein coefficients of each row in turn. Returns its violation.</summary>
    public double Check(
        Cone cone, ReadOnlySpan<double> rows, ReadOnlySpan<double> scales, int row, double from, double to, int halvings = 0)
    {
        int count = rows.Length / cone.Size, at = 0;
        double size = 0, atEnds = 0;
        Span<double> point = cone.Size <= 16 ? stackalloc double[cone.Size] : new double[cone.Size];
        for (int k = 0; k < count; k++)
        {
            for (int r = 0; r < point.Length; r++)
                point[r] = rows[r * count + k];
            double own = Distance(cone, point, scales);
            at = own > size ? k : at;
            size = Math.Max(size, own);
            atEnds = k == 0 || k == count - 1 ? Math.Max(atEnds, own) : atEnds;
        }

        // The ends are values of the curve, so halving cannot bring the violation below theirs.
        if (!(size > Math.Max(Slight, 2 * atEnds)) || halvings == MostHalvings || Worst.Size > Audit.Tolerance)
        {
            Note(size, row, from + (to - from) * at / Math.Max(1, count - 1));
            return size;
        }
        double[] first = rows.ToArray(), second = rows.ToArray();
        for (int r = 0; r < cone.Size; r++)
        {
            Bernstein.Restrict(first.AsSpan(r * count, count), 0, 0.5);
            Bernstein.Restrict(second.AsSpan(r * count, count), 0.5, 1);
        }
        double middle = (from + to) / 2;
        double inFirst = Check(cone, first, scales, row, from, middle, halvings + 1);
        return Math.Max(inFirst, Check(cone, second, scales, row, middle, to, halvings + 1));
    }

    private static double Distance(Cone cone, ReadOnlySpan<double> point, ReadOnlySpan<double> scales)
    {
        if (!cone.IsLinear)
        {
            Span<double> copies = cone.Size <= 16 ? stackalloc double[2 * cone.Size] : new double[2 * cone.Size];
            point.CopyTo(copies);
            scales.CopyTo(copies[cone.Size..]);
            return ConeDistance.Of(cone, copies[..cone.Size], copies[cone.Size..]);
        }
        double shortfall = cone.Kind == ConeKind.Free ? 0 : cone.Kind == ConeKind.Zero ? Math.Abs(point[0]) : -point[0];
        return shortfall <= 0 ? 0 : shortfall / scales[0];
    }
}
