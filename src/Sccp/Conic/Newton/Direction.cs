using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>A solution of the Newton system.</summary>
internal sealed class Direction(int rows, int columns, int freeColumns, LongVectors vectors) : Iterate(rows, columns)
{
    /// <summary>By how much A'dy misses its right-hand side in each free column, where no dz can make it up.</summary>
    public double[] Slip { get; } = new double[freeColumns];

    public void Add(double factor, Direction other)
    {
        other.Move(this, new(factor));
        vectors.AddScaled(factor, other.Slip, Slip);
    }

    public void Assign(Direction other)
    {
        vectors.Assign(1, other.X, X);
        vectors.Assign(1, other.Y, Y);
        vectors.Assign(1, other.Z, Z);
        vectors.Assign(1, other.Slip, Slip);
    }

    /// <summary>Moves a point along this direction.</summary>
    public void Move(Iterate point, Steps steps)
    {
        vectors.AddScaled(steps.Primal, X, point.X);
        vectors.AddScaled(steps.Dual, Y, point.Y);
        vectors.AddScaled(steps.Dual, Z, point.Z);
    }
}
