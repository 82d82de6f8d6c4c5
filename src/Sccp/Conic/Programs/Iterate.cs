using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>A primal-dual point of a <see cref="ConicProgram"/>, or a direction from one.</summary>
internal class Iterate(LongVector x, LongVector y, LongVector z)
{
    public Iterate(int rows, int columns)
        : this(new double[columns], new double[rows], new double[columns])
    {
    }

    public Iterate(ConicProgram program, Workspace workspace)
        : this(workspace.Take(program.Columns), workspace.Take(program.Rows), workspace.Take(program.Columns))
    {
    }

    public LongVector X { get; } = x;

    public LongVector Y { get; } = y;

    public LongVector Z { get; } = z;

    public void Clear()
    {
        X.Span.Clear();
        Y.Span.Clear();
        Z.Span.Clear();
    }

    public void CopyFrom(Iterate other, LongVectors vectors)
    {
        vectors.Assign(1, other.X, X);
        vectors.Assign(1, other.Y, Y);
        vectors.Assign(1, other.Z, Z);
    }

    public void Add(PrimalDual steps, Iterate direction)
    {
        Vectors.AddScaled(steps.Primal, direction.X, X);
        Vectors.AddScaled(steps.Dual, direction.Y, Y);
        Vectors.AddScaled(steps.Dual, direction.Z, Z);
    }

    public void Scale(double factor)
    {
        Vectors.Scale(factor, X);
        Vectors.Scale(factor, Y);
        Vectors.Scale(factor, Z);
    }
}
