using System.Buffers;
using System.Collections.Immutable;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>
/// Watches one group of constraints, sign × (v − M y − N z) ∈ K, at many instants. v is given, y is a running total and z a vector.
/// Each row is held to its own terms at that instant. Instants are gathered into the lanes of vectors, so that each entry of a matrix is
/// read once for a whole batch.
/// </summary>
internal sealed class ConstraintAudit
{
    /// <summary>The roundings that one term suffers outside its row's sum, at most: in its data, its total and its product.</summary>
    private const int FurtherRoundings = 8;

    /// <summary>The share of its stock that a level cannot show, since it is itself a double.</summary>
    private const double StockRounding = 4 * Audit.Epsilon;

    private readonly string group;
    private readonly ImmutableArray<Cone> cones;
    private readonly double sign;
    private readonly SparseMatrix? m, n;
    private readonly double[] floors, residuals, moves, shares;

    // A lane for each waiting instant.
    private readonly double[] values, terms, y, yMoved, z, times = new double[Lanes];
    private double[] untouched = [], held = [];
    private int waiting;
    private Violation worst;

    /// <summary>An audit of the given cones, with a floor for the terms of each row. M and N are given as their transposes.</summary>
    public ConstraintAudit(
        string group, ImmutableArray<Cone> cones, double[] floors, double sign = 1, SparseMatrix? m = null, SparseMatrix? n = null)
    {
        this.group = group;
        this.cones = cones;
        this.floors = floors;
        this.sign = sign;
        this.m = m;
        this.n = n;
        worst = new(0, group, 0, 0);
        residuals = new double[floors.Length];
        moves = new double[floors.Length];
        shares = new double[floors.Length];
        values = Borrow(floors.Length);
        terms = Borrow(floors.Length);
        y = Borrow(m?.Rows ?? 0);
        yMoved = Borrow(m?.Rows ?? 0);
        z = Borrow(n?.Rows ?? 0);
    }

    private static int Lanes => 2 * Vector<double>.Count;

    /// <summary>Whether the rows are a trajectory's own entries, which no arithmetic has touched.</summary>
    private bool IsExact => m is null && n is null;

    /// <summary>Floors that are one size, each in its own row's unit, or in the inverse of it.</summary>
    public static double[] Floors(double floor, double[] units, bool inverse = false) =>
        Array.ConvertAll(units, unit => inverse ? floor / unit : floor * unit);

    /// <summary>Floors that are all the same.</summary>
    public static double[] Floors(double floor, int rows)
    {
        double[] floors = new double[rows];
        Array.Fill(floors, floor);
        return floors;
    }

    /// <summary>
    /// Says how much of a row's terms, at the instant that is added next, is stock, whose rounding is excused; and how much of that
    /// lies untouched, and excuses nothing more.
    /// </summary>
    public void Discount(int row, double stock, double untouchedStock)
    {
        if (held.Length == 0)
        {
            held = Borrow(floors.Length);
            untouched = Borrow(floors.Length);
        }
        held[row * Lanes + waiting] = stock;
        untouched[row * Lanes + waiting] = untouchedStock;
    }

    /// <summary>Adds an instant. A row whose entry of v is +∞ sets no limit then.</summary>
    public void Add(double time, ReadOnlySpan<double> v, ReadOnlySpan<double> vector = default)
    {
        Spread(v, values, waiting);
        Spread(vector, z, waiting);
        times[waiting++] = time;
        if (waiting == Lanes)
            Flush();
    }

    /// <summary>Adds an instant of a group with a running total. Its v is a sum too, whose terms have the given sizes.</summary>
    public void Add(double time, ReadOnlySpan<double> v, ReadOnlySpan<double> sizes, RunningTotal total, ReadOnlySpan<double> vector)
    {
        Spread(sizes, terms, waiting);
        Spread(total.Values, y, waiting);
        Spread(total.Moved, yMoved, waiting);
        Add(time, v, vector);
    }

    public Shortfalls Finish()
    {
        Flush();
        foreach (double[] borrowed in (ReadOnlySpan<double[]>)[values, terms, y, yMoved, z, held, untouched])
            ArrayPool<double>.Shared.Return(borrowed);
        return new(worst, residuals, moves, shares, floors);
    }

    private static double[] Borrow(int rows)
    {
        double[] array = ArrayPool<double>.Shared.Rent(rows * Lanes);
        Array.Clear(array, 0, rows * Lanes);
        return array;
    }

    [MethodImpl(Hot.Loop)]
    private static void Spread(ReadOnlySpan<double> from, double[] to, int lane)
    {
        for (int i = 0; i < from.Length; i++)
            to[i * Lanes + lane] = from[i];
    }

    private static Span<Vector<double>> Wide(double[] lanes) => MemoryMarshal.Cast<double, Vector<double>>(lanes.AsSpan());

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
            else if (cone.Kind != ConeKind.Free)
                InspectRows(start, start + cone.Size, cone.Kind == ConeKind.Zero);
            start += cone.Size;
        }
        waiting = 0;
    }

    /// <summary>Replaces v by the constraints' values, and finds the size of their terms. Nothing reads the idle lanes.</summary>
    [MethodImpl(Hot.Loop)]
    private void Evaluate()
    {
        Span<Vector<double>> v = Wide(values), size = Wide(terms), total = Wide(y), moved = Wide(yMoved), vector = Wide(z);
        for (int row = 0; row < floors.Length; row++)
        {
            Vector<double> low = v[2 * row], high = v[2 * row + 1];
            Vector<double> lowSize = m is null ? Finite(low) : size[2 * row], highSize = m is null ? Finite(high) : size[2 * row + 1];
            ReadOnlySpan<int> columns = m is null ? [] : m.RowsOf(row);
            ReadOnlySpan<double> entries = m is null ? [] : m.ValuesOf(row);
            for (int e = 0; e < columns.Length; e++)
            {
                int at = 2 * columns[e];
                Vector<double> entry = new(entries[e]), magnitude = Vector.Abs(entry);
                (low, high) = (low - entry * total[at], high - entry * total[at + 1]);
                (lowSize, highSize) = (lowSize + magnitude * moved[at], highSize + magnitude * moved[at + 1]);
            }
            columns = n is null ? [] : n.RowsOf(row);
            entries = n is null ? [] : n.ValuesOf(row);
            for (int e = 0; e < columns.Length; e++)
            {
                Vector<double> lowTerm = entries[e] * vector[2 * columns[e]], highTerm = entries[e] * vector[2 * columns[e] + 1];
                (low, high) = (low - lowTerm, high - highTerm);
                (lowSize, highSize) = (lowSize + Vector.Abs(lowTerm), highSize + Vector.Abs(highTerm));
            }
            (v[2 * row], v[2 * row + 1]) = (sign * low, sign * high);
            (size[2 * row], size[2 * row + 1]) = (lowSize, highSize);
        }

        // A limit that means none is no term. A trajectory's own infinite entry is, and is refused.
        Vector<double> Finite(Vector<double> given) =>
            IsExact ? Vector.Abs(given) : Vector.Min(Vector.Abs(given), new(Problem.NoLimit));
    }

    /// <summary>The share of a row's terms by which its computed value can be off.</summary>
    private double RoundingOf(int row) =>
        IsExact ? 0 : ((m?.RowsOf(row).Length ?? 0) + (n?.RowsOf(row).Length ?? 0) + FurtherRoundings) * Audit.Epsilon;

    /// <summary>Inspects linear rows. Few instants set a record, and only those are looked at one by one.</summary>
    [MethodImpl(Hot.Loop)]
    private void InspectRows(int first, int end, bool equalities)
    {
        Span<Vector<double>> v = Wide(values), size = Wide(terms), stock = Wide(held), idle = Wide(untouched);
        for (int row = first; row < end; row++)
        {
            double rounding = RoundingOf(row);
            for (int half = 0, lane = 0; lane < waiting; half++, lane += Vector<double>.Count)
            {
                Vector<double> shortfall = equalities ? Vector.Abs(v[2 * row + half]) : -v[2 * row + half], own = size[2 * row + half];
                Vector<double> rounded = own;
                if (!stock.IsEmpty)
                {
                    shortfall -= StockRounding * stock[2 * row + half];
                    rounded -= stock[2 * row + half];
                    own -= idle[2 * row + half];
                }
                Vector<double> residual = shortfall + rounding * rounded, scale = Vector.MaxNative(own, new(floors[row]));
                if (Vector.LessThanOrEqualAll(residual, new(residuals[row])) && Vector.LessThanOrEqualAll(shortfall, shares[row] * scale))
                    continue;
                for (int k = 0; k < Math.Min(Vector<double>.Count, waiting - lane); k++)
                {
                    double share = double.IsNaN(residual[k]) ? double.NaN : shortfall[k] > 0 ? shortfall[k] / scale[k] : 0;
                    Record(row, lane + k, share, residual[k]);
                }
            }
        }
    }

    /// <summary>
    /// Inspects a curved block. To move a computed entry by a share of itself moves the objective by about that share, so only the
    /// part of its move that is owed to cancellation, or to the floor, counts as a residual.
    /// </summary>
    private void InspectBlock(Cone cone, int start)
    {
        double[] scratch = ArrayPool<double>.Shared.Rent(2 * cone.Size);
        Span<double> point = scratch.AsSpan(0, cone.Size), scales = scratch.AsSpan(cone.Size, cone.Size);
        for (int lane = 0; lane < waiting; lane++)
        {
            for (int j = 0; j < cone.Size; j++)
            {
                point[j] = values[(start + j) * Lanes + lane];
                scales[j] = Math.Max(terms[(start + j) * Lanes + lane], floors[start + j]);
            }
            double share = ConeDistance.Of(cone, point, scales);
            for (int row = start; row < start + cone.Size; row++)
            {
                double scale = Math.Max(terms[row * Lanes + lane], floors[row]);
                moves[row] = Math.Max(moves[row], share * scale);
                Record(row, lane, share, (share + RoundingOf(row)) * (IsExact ? scale : scale - Math.Abs(values[row * Lanes + lane])));
            }
        }
        ArrayPool<double>.Shared.Return(scratch);
    }

    [MethodImpl(Hot.Inline)]
    private void Record(int row, int lane, double share, double residual)
    {
        if (double.IsNaN(share) || double.IsNaN(residual))
            share = residual = double.PositiveInfinity;
        residuals[row] = double.MaxNative(residuals[row], residual);
        moves[row] = double.MaxNative(moves[row], residual);
        shares[row] = double.MaxNative(shares[row], share);
        if (share > worst.Size)
            worst = new(share, group, row, times[lane]);
    }
}
