using System.Runtime.CompilerServices;
using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>
/// The way into the normal equations and back, in extended precision. A heavy column's dz is a tiny difference of the entries of dy, and
/// its dx is that times the weight, so dy must not be rounded before dz is formed.
/// </summary>
internal sealed class ExtendedReduction
{
    private readonly Panel[] panels;
    private readonly ConeProduct cones;
    private readonly ExtendedNormalSolver solver;
    private readonly bool[] isLinear;
    private readonly DoubleDouble[] dy;

    public ExtendedReduction(ConicProgram program, PanelMatrix a, ConeProduct cones, ExtendedNormalSolver solver)
    {
        panels = a.Panels;
        this.cones = cones;
        this.solver = solver;
        isLinear = new bool[program.Columns];
        foreach ((_, int first, int count) in program.ColumnsOf(cone => cone.IsLinear))
            isLinear.AsSpan(first, count).Fill(true);
        dy = new DoubleDouble[program.Rows];
    }

    /// <summary>Sets dy and dz = A'dy − d in a direction whose dx holds g + D d, rounded. A vector that is null is zero.</summary>
    public void Solve(LongVector? p, LongVector? d, LongVector? g, Direction result)
    {
        ReadOnlySpan<double> primal = SpanOf(p), dual = SpanOf(d);
        for (int i = 0; i < dy.Length; i++)
            dy[i] = -At(primal, i);
        AddColumns(result.X, dual, SpanOf(g));
        solver.Solve(dy);
        Span<double> rounded = result.Y;
        for (int i = 0; i < dy.Length; i++)
            rounded[i] = dy[i].High;
        SetSlacks(dual, result.Z);
    }

    private static ReadOnlySpan<double> SpanOf(LongVector? vector) => vector is { } given ? given.Span : [];

    private static double At(ReadOnlySpan<double> vector, int index) => vector.IsEmpty ? 0 : vector[index];

    /// <summary>Adds A (g + D d) to the right-hand side. Where D is a diagonal, its product with d is taken again, exactly.</summary>
    [MethodImpl(Hot.Loop)]
    private void AddColumns(ReadOnlySpan<double> rounded, ReadOnlySpan<double> d, ReadOnlySpan<double> g)
    {
        ReadOnlySpan<double> scaling = cones.Diagonal;
        foreach ((SparseMatrix matrix, int firstRow, int firstColumn) in panels)
        {
            for (int j = 0, column = firstColumn; j < matrix.Columns; j++, column++)
            {
                DoubleDouble amount = isLinear[column] && !d.IsEmpty
                    ? DoubleDouble.Product(scaling[column], d[column]) + At(g, column)
                    : rounded[column];
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                    dy[firstRow + matrix.Indices[k]] += amount * matrix.Values[k];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    private void SetSlacks(ReadOnlySpan<double> d, Span<double> dz)
    {
        foreach ((SparseMatrix matrix, int firstRow, int firstColumn) in panels)
        {
            for (int j = 0; j < matrix.Columns; j++)
            {
                DoubleDouble sum = -At(d, firstColumn + j);
                for (int k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                    sum += dy[firstRow + matrix.Indices[k]] * matrix.Values[k];
                dz[firstColumn + j] = sum.High;
            }
        }
    }
}
