using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>A solution of the Newton system.</summary>
internal sealed class Direction(ConicProgram program, int freeColumns, Workspace workspace) : Iterate(program, workspace)
{
    private readonly LongVectors vectors = workspace.Vectors;

    /// <summary>By how much A'dy misses its right-hand side in each free column, where no dz can make it up.</summary>
    public LongVector FreeError { get; } = workspace.Take(freeColumns);

    public void Add(double factor, Direction other) => Add(new PrimalDual(factor), other);

    public void Add(PrimalDual factors, Direction other)
    {
        other.Move(this, factors);
        vectors.AddScaled(factors.Dual, other.FreeError, FreeError);
    }

    public void Assign(Direction other)
    {
        CopyFrom(other, vectors);
        vectors.Assign(1, other.FreeError, FreeError);
    }

    /// <summary>Moves a point along this direction.</summary>
    public void Move(Iterate point, PrimalDual steps)
    {
        vectors.AddScaled(steps.Primal, X, point.X);
        vectors.AddScaled(steps.Dual, Y, point.Y);
        vectors.AddScaled(steps.Dual, Z, point.Z);
    }
}
