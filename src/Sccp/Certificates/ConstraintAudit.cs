using System.Buffers;
using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>The worst violation in a group of constraints, relative to its row's largest term.</summary>
internal readonly record struct Violation(double Size, string Group, int Row, double Time);

/// <summary>
/// Watches one group of constraints, sign × (v − Σ M w) ∈ K, at many instants. Instants are gathered into the lanes of vectors,
/// so that each entry of a matrix is read once for a whole batch.
/// </summary>
internal sealed class ConstraintAudit
{
    /// <summary>
    /// A row counts as no smaller than this share of the largest in its group, or an empty buffer would have no tolerance.
    /// </summary>
    private const double SmallestRow = 1e-3;

    private readonly string group;
    private readonly ImmutableArray<Cone> cones;
    private readonly double sign;
    private readonly SparseMatrix[] transposes;
    private readonly double[][] operands;
    private readonly double[] values, largest, worst, worstTimes, times = new double[Lanes], point;
    private int waiting;

    /// <summary>An audit of the given cones, with each matrix M given as its transpose.</summary>
    public ConstraintAudit(string group, ImmutableArray<Cone> cones, double sign = 1, params SparseMatrix[] transposes)
    {
        (this.group, this.cones, this.sign, this.transposes) = (group, cones, sign, transposes);
        int rows = 0;
        foreach (Cone cone in cones)
            rows += cone.Size;
        (values, point) = (Borrow(rows * Lanes), new double[rows]);
        (largest, worst, worstTimes) = (new double[rows], new double[rows], new double[rows]);
        operands = Array.ConvertAll(transposes, matrix => Borrow(matrix.Rows * Lanes));
    }

    private static int Lanes => 2 * Vector<double>.Count;

    /// <summary>Adds an instant. A row whose entry of v is +∞ sets no limit then.</summary>
    public void Add(double time, ReadOnlySpan<double> v, ReadOnlySpan<double> first = default, ReadOnlySpan<double> second = default)
    {
        Spread(v, values, waiting);
        for (int k = 0; k < operands.Length; k++)
            Spread(k == 0 ? first : second, operands[k], waiting);
        times[waiting++] = time;
        if (waiting == Lanes)
            Flush();
    }

    /// <summary>
    /// Ends the audit with its worst violation. Where all the terms are smaller than <paramref name="unit"/>, it stands for the largest.
    /// </summary>
    public Violation Finish(double unit)
    {
        Flush();
        foreach (double[] borrowed in (ReadOnlySpan<double[]>)[values, .. operands])
            ArrayPool<double>.Shared.Return(borrowed);
        double floor = SmallestRow * Math.Max(Vectors.MaxAbs(largest), unit);
        var found = new Violation(double.IsFinite(floor) ? 0 : double.PositiveInfinity, group, 0, 0);
        int start = 0;
        foreach (Cone cone in cones)
        {
            int width = cone.IsLinear ? 1 : cone.Size;
            for (int row = start; row < start + cone.Size; row += width)
            {
                double scale = Math.Max(floor, Vectors.MaxAbs(largest.AsSpan(row, width)));
                if (worst[row] > found.Size * scale)
                    found = new(worst[row] / scale, group, row, worstTimes[row]);
            }
            start += cone.Size;
        }
        return found;
    }

    private static double[] Borrow(int length)
    {
        double[] array = ArrayPool<double>.Shared.Rent(length);
        Array.Clear(array, 0, length);
        return array;
    }

    [MethodImpl(Hot.Loop)]
    private static void Spread(ReadOnlySpan<double> from, double[] to, int lane)
    {
        for (int i = 0; i < from.Length; i++)
            to[i * Lanes + lane] = from[i];
    }

    private static Span<Vector<double>> Wide(double[] lanes) => MemoryMarshal.Cast<double, Vector<double>>(lanes.AsSpan());

    [MethodImpl(Hot.Loop)]
    private void Flush()
    {
        if (waiting == 0)
            return;
        Evaluate();
        int start = 0;
        foreach (Cone cone in cones)
        {
            if (!cone.IsLinear)
                InspectBlock(cone, start);
            for (int row = start; row < start + cone.Size && cone.Kind is ConeKind.Zero or ConeKind.Nonnegative; row++)
            {
                for (int lane = 0; lane < waiting; lane++)
                    Record(row, lane, cone.Kind == ConeKind.Zero ? Math.Abs(values[row * Lanes + lane]) : -values[row * Lanes + lane]);
            }
            start += cone.Size;
        }
        Array.Clear(values, 0, largest.Length * Lanes);
        waiting = 0;
    }

    /// <summary>Replaces v by the constraints' values, and notes the size of their terms. Idle lanes hold old operands, or zero.</summary>
    [MethodImpl(Hot.Loop)]
    private void Evaluate()
    {
        Span<Vector<double>> v = Wide(values);
        for (int row = 0; row < largest.Length; row++)
        {
            Vector<double> low = v[2 * row], high = v[2 * row + 1], lowSize = Vector.Abs(low), highSize = Vector.Abs(high);
            Vector<long> lowOpen = Vector.Equals(low, new(double.PositiveInfinity));
            Vector<long> highOpen = Vector.Equals(high, new(double.PositiveInfinity));
            for (int k = 0; k < operands.Length; k++)
            {
                Span<Vector<double>> w = Wide(operands[k]);
                ReadOnlySpan<int> columns = transposes[k].RowsOf(row);
                ReadOnlySpan<double> entries = transposes[k].ValuesOf(row);
                for (int e = 0; e < columns.Length; e++)
                {
                    Vector<double> lowTerm = entries[e] * w[2 * columns[e]], highTerm = entries[e] * w[2 * columns[e] + 1];
                    (low, high) = (low - lowTerm, high - highTerm);
                    (lowSize, highSize) = (lowSize + Vector.Abs(lowTerm), highSize + Vector.Abs(highTerm));
                }
            }
            (v[2 * row], v[2 * row + 1]) = (sign * low, sign * high);
            lowSize = Vector.ConditionalSelect(lowOpen, default, lowSize);
            highSize = Vector.ConditionalSelect(highOpen, default, highSize);
            for (int lane = 0; lane < Math.Min(waiting, Vector<double>.Count); lane++)
                largest[row] = Math.Max(largest[row], Math.Max(lowSize[lane], lane + Vector<double>.Count < waiting ? highSize[lane] : 0));
        }
    }

    private void InspectBlock(Cone cone, int start)
    {
        for (int lane = 0; lane < waiting; lane++)
        {
            for (int j = 0; j < cone.Size; j++)
                point[j] = values[(start + j) * Lanes + lane];
            Span<double> v = point.AsSpan(0, cone.Size);
            Record(start, lane, double.IsFinite(Vectors.Dot(v, v)) ? ConeDistance.Of(cone, v) : double.PositiveInfinity);
        }
    }

    [MethodImpl(Hot.Inline)]
    private void Record(int row, int lane, double violation)
    {
        if (!(violation <= worst[row]))
            (worst[row], worstTimes[row]) = (double.IsNaN(violation) ? double.PositiveInfinity : violation, times[lane]);
    }
}
