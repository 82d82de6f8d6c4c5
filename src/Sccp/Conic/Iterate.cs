using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>A primal-dual point of a <see cref="ConicProgram"/>, or a direction from one.</summary>
internal class Iterate(int rows, int columns)
{
    public double[] X { get; } = new double[columns];

    public double[] Y { get; } = new double[rows];

    public double[] Z { get; } = new double[columns];

    public void CopyFrom(Iterate other)
    {
        other.X.CopyTo(X, 0);
        other.Y.CopyTo(Y, 0);
        other.Z.CopyTo(Z, 0);
    }

    public void Add(Steps steps, Iterate direction)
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

/// <summary>Step lengths for x, and for y and z.</summary>
internal readonly record struct Steps(double Primal, double Dual)
{
    public Steps(double both)
        : this(both, both)
    {
    }

    public double Shorter => Math.Min(Primal, Dual);

    public static Steps operator *(double factor, Steps steps) => new(factor * steps.Primal, factor * steps.Dual);

    public static Steps Min(Steps a, Steps b) => new(Math.Min(a.Primal, b.Primal), Math.Min(a.Dual, b.Dual));
}
