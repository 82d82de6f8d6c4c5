using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>A square matrix M and its inverse, which gain and lose a few rows and columns at a time. It starts as [1].</summary>
internal sealed class BorderedMatrix(Effort effort)
{
    private readonly Stack<int> vacantUnknowns = new(), vacantEquations = new();

    /// <summary>For each unknown, its coefficient in each equation.</summary>
    private double[][] columns = [[1]];

    /// <summary>For each equation, what a unit more of its right side adds to each unknown.</summary>
    private double[][] inverse = [[1]];

    private double[] store = [];

    /// <summary>The number of places for equations, and for unknowns. Vacant ones hold zeros.</summary>
    public int Size { get; private set; } = 1;

    /// <summary>Starts afresh from the columns of a matrix, which it takes over. False if that is singular.</summary>
    public bool Reset(double[][] matrix)
    {
        vacantUnknowns.Clear();
        vacantEquations.Clear();
        Size = matrix.Length;
        columns = matrix;
        inverse = Array.ConvertAll(matrix, column => (double[])[.. column]);
        return GaussJordan.Invert(inverse, effort);
    }

    /// <summary>x = M⁻¹ b.</summary>
    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        x[..Size].Clear();
        AddProduct(inverse, 1, b, x);
    }

    /// <summary>b −= M x.</summary>
    public void Subtract(ReadOnlySpan<double> x, Span<double> b) => AddProduct(columns, -1, x, b);

    /// <summary>A border of zeros, for the caller to fill with the new columns and rows.</summary>
    public Border Open(int newUnknowns, int newEquations, int[] lostUnknowns, int[] lostEquations)
    {
        Grow(newUnknowns - lostUnknowns.Length - vacantUnknowns.Count);
        int room = Border.Room(newUnknowns + lostEquations.Length, Size);
        if (store.Length < room)
            store = new double[2 * room];
        store.AsSpan(0, room).Clear();
        return new(store, Size, newUnknowns, newEquations, lostUnknowns, lostEquations);
    }

    /// <summary>
    /// With U = M⁻¹C, V = R M⁻¹ and S = D − R U, the bordered matrix has the inverse [M⁻¹ + U S⁻¹V, −U S⁻¹; −S⁻¹V, S⁻¹].
    /// False if S is singular, and then only <see cref="Reset"/> will do.
    /// </summary>
    public bool Apply(Border border)
    {
        for (int c = 0; c < border.Order; c++)
            SolveColumn(border, c);
        TakePlaces(border);
        UpdateMatrix(border);
        for (int r = 0; r < border.Order; r++)
            SolveRow(border, r);
        if (!GaussJordan.Invert(border.Corner, effort))
            return false;
        UpdateInverse(border);
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private void AddProduct(double[][] matrix, double sign, ReadOnlySpan<double> x, Span<double> sum)
    {
        Span<int> batch = stackalloc int[DenseProducts.Batch];
        int count = 0;
        for (int k = 0; k < Size; k++)
        {
            if (x[k] == 0)
                continue;
            batch[count++] = k;
            effort.Spend(Size);
            if (count < batch.Length)
                continue;
            DenseProducts.AddColumns(matrix, batch, sign, x, sum[..Size]);
            count = 0;
        }
        foreach (int k in batch[..count])
            Vectors.AddScaled(sign * x[k], matrix[k].AsSpan(0, Size), sum);
    }

    /// <summary>
    /// In a sparse problem a pivot changes few slopes, so a new column is best solved for as a change to its neighbour's.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private void SolveColumn(Border border, int c)
    {
        Span<double> column = border.Column(c), solved = border.SolvedColumn(c), change = border.Scratch();
        if (c >= border.Unknowns.Length)
        {
            inverse[border.LostEquations[c - border.Unknowns.Length]].AsSpan(0, Size).CopyTo(solved);
            return;
        }
        column.CopyTo(change);
        Vectors.AddScaled(-1, columns[border.Neighbour].AsSpan(0, Size), change);
        foreach (int lost in border.LostEquations)
            change[lost] = 0;
        bool isSparser = 2 * PackedVector.CountOf(change) < PackedVector.CountOf(column);
        Solve(isSparser ? change : column, solved);
        if (isSparser)
            solved[border.Neighbour] += 1;
    }

    /// <summary>Finds a row of V, and turns one of D into one of S.</summary>
    [MethodImpl(Hot.Loop)]
    private void SolveRow(Border border, int r)
    {
        Span<double> row = border.Row(r), solved = border.SolvedRow(r);
        if (r >= border.Equations.Length)
        {
            int lost = border.LostUnknowns[r - border.Equations.Length];
            for (int e = 0; e < Size; e++)
                solved[e] = inverse[e][lost];
            for (int c = 0; c < border.Order; c++)
                border.Corner[r][c] -= border.SolvedColumn(c)[lost];
            return;
        }

        int first = row.IndexOfAnyExcept(0);
        if (first < 0)
            return;
        row = row[first..(row.LastIndexOfAnyExcept(0) + 1)];
        DenseProducts.Dots(row, inverse.AsSpan(0, Size), first, solved);
        for (int c = 0; c < border.Order; c++)
            border.Corner[r][c] -= Vectors.Dot(row, border.SolvedColumn(c)[first..]);
        effort.Spend((long)Size * row.Length);
    }

    private void TakePlaces(Border border)
    {
        Array.ForEach(border.LostUnknowns, vacantUnknowns.Push);
        Array.ForEach(border.LostEquations, vacantEquations.Push);
        for (int c = 0; c < border.Unknowns.Length; c++)
            border.Unknowns[c] = vacantUnknowns.Pop();
        for (int r = 0; r < border.Equations.Length; r++)
            border.Equations[r] = vacantEquations.Pop();
    }

    [MethodImpl(Hot.Loop)]
    private void UpdateMatrix(Border border)
    {
        foreach (int lost in border.LostEquations)
        {
            for (int u = 0; u < Size; u++)
                columns[u][lost] = 0;
        }
        for (int r = 0; r < border.Equations.Length; r++)
        {
            ReadOnlySpan<double> row = border.Row(r);
            for (int u = 0; u < row.Length; u++)
            {
                if (row[u] != 0)
                    columns[u][border.Equations[r]] = row[u];
            }
        }
        foreach (int lost in border.LostUnknowns)
            Array.Clear(columns[lost]);
        for (int c = 0; c < border.Unknowns.Length; c++)
        {
            double[] column = columns[border.Unknowns[c]];
            border.Column(c).CopyTo(column);
            for (int r = 0; r < border.Equations.Length; r++)
                column[border.Equations[r]] = border.Corner[r][c];
        }
    }

    [MethodImpl(Hot.Loop)]
    private void UpdateInverse(Border border)
    {
        // The columns of U S⁻¹, with −S⁻¹ in the places of the new unknowns.
        var changes = new PackedVector[border.Order];
        Span<double> change = border.Scratch();
        for (int r = 0; r < border.Order; r++)
        {
            change.Clear();
            for (int c = 0; c < border.Order; c++)
                Cancellation.AddScaled(border.Corner[c][r], border.SolvedColumn(c), change, Cancellation.InInverses);
            foreach (int lost in border.LostUnknowns)
                change[lost] = 0;
            for (int c = 0; c < border.Unknowns.Length; c++)
                change[border.Unknowns[c]] = -border.Corner[c][r];
            changes[r] = new(change);
        }

        foreach (int lost in border.LostUnknowns)
        {
            for (int e = 0; e < Size; e++)
                inverse[e][lost] = 0;
        }
        for (int r = 0; r < border.Order; r++)
        {
            ReadOnlySpan<double> weights = border.SolvedRow(r);
            for (int e = 0; e < weights.Length; e++)
            {
                if (weights[e] != 0)
                    changes[r].AddTo(weights[e], inverse[e], Cancellation.InInverses);
            }
            effort.Spend((long)PackedVector.CountOf(weights) * changes[r].Cost);
        }
        foreach (int lost in border.LostEquations)
            Array.Clear(inverse[lost]);
        for (int r = 0; r < border.Equations.Length; r++)
            changes[r].AddTo(-1, inverse[border.Equations[r]]);
    }

    private void Grow(int places)
    {
        if (Size + places > columns.Length)
        {
            int capacity = (Size + places) * 3 / 2 + 4;
            Widen(ref columns, capacity);
            Widen(ref inverse, capacity);
        }
        for (; places > 0; places--, Size++)
        {
            columns[Size] = new double[columns.Length];
            inverse[Size] = new double[columns.Length];
            vacantUnknowns.Push(Size);
            vacantEquations.Push(Size);
        }
    }

    private void Widen(ref double[][] matrix, int capacity)
    {
        Array.Resize(ref matrix, capacity);
        for (int k = 0; k < Size; k++)
            Array.Resize(ref matrix[k], capacity);
    }
}
