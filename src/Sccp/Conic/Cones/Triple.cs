namespace Sccp.Conic.Cones;

/// <summary>A vector of three numbers.</summary>
internal readonly record struct Triple(double A, double B, double C)
{
    public Triple(ReadOnlySpan<double> v)
        : this(v[0], v[1], v[2])
    {
    }

    /// <summary>The axis that is furthest from parallel to this vector.</summary>
    public Triple LeastAxis =>
        Math.Abs(A) <= Math.Min(Math.Abs(B), Math.Abs(C)) ? new(1, 0, 0) : Math.Abs(B) <= Math.Abs(C) ? new(0, 1, 0) : new(0, 0, 1);

    public static Triple operator +(Triple p, Triple q) => new(p.A + q.A, p.B + q.B, p.C + q.C);

    public static Triple operator -(Triple p, Triple q) => new(p.A - q.A, p.B - q.B, p.C - q.C);

    public static Triple operator *(double factor, Triple p) => new(factor * p.A, factor * p.B, factor * p.C);

    /// <summary>The product entry by entry.</summary>
    public static Triple operator *(Triple p, Triple q) => new(p.A * q.A, p.B * q.B, p.C * q.C);

    public double Dot(Triple q) => A * q.A + B * q.B + C * q.C;

    public Triple Cross(Triple q) => new(B * q.C - C * q.B, C * q.A - A * q.C, A * q.B - B * q.A);

    public void AddTo(Span<double> v) => (v[0], v[1], v[2]) = (v[0] + A, v[1] + B, v[2] + C);
}
