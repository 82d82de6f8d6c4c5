namespace Sccp.Conic.Cones;

/// <summary>
/// The second-order cone and its rotated form, with the Nesterov-Todd scaling D = η²(2ww' − J), J = diag(1, −1, …, −1).
/// A rotated cone's heads are first balanced by a hyperbolic rotation, which maps the cone to itself, and then turned to the
/// standard form. So (y, 1, x) loses no digits when y is large.
/// </summary>
internal sealed class QuadraticCone(bool rotated) : ConeGeometry
{
    private const double HalfRoot = 0.70710678118654752;

    // The state holds these scalars, then w, then the scaled point λ.
    private const int Eta = 0, Boost = 1, LambdaDeterminant = 2, Scalars = 3;

    public static QuadraticCone Standard { get; } = new(rotated: false);

    public static QuadraticCone Rotated { get; } = new(rotated: true);

    public override int Degree(int size) => 1;

    public override int StateSize(int size) => Scalars + 2 * size;

    public override int WorkSize(int size) => 2 * size;

    public override void AddCentre(double amount, Span<double> v)
    {
        if (rotated)
            (v[0], v[1]) = (v[0] + amount * HalfRoot, v[1] + amount * HalfRoot);
        else
            v[0] += amount;
    }

    public override bool Scale(in ConeSlice at)
    {
        if (!(at.X[0] > 0 && at.Z[0] > 0))
            return false;
        double boost = at.State[Boost] = rotated ? Math.Sqrt(Math.Sqrt(at.X[1] / at.X[0] * (at.Z[0] / at.Z[1]))) : 1;
        Span<double> x = Load(at.X, boost, First(at)), z = Load(at.Z, 1 / boost, Second(at)), w = W(at), lambda = Lambda(at);
        double xNorm = Math.Sqrt(Determinant(at.X)), zNorm = Math.Sqrt(Determinant(at.Z));
        if (!(xNorm > 0 && zNorm > 0))
            return false;

        double gamma = Math.Sqrt((1 + Math.Max(1, (x[0] * z[0] + TailDot(x, z)) / (xNorm * zNorm))) / 2);
        double size = Math.Sqrt(xNorm * zNorm), x0 = x[0] / xNorm, z0 = z[0] / zNorm;
        for (int j = 1; j < w.Length; j++)
        {
            double xj = x[j] / xNorm, zj = z[j] / zNorm;
            w[j] = (xj - zj) / (2 * gamma);
            lambda[j] = size * ((gamma + z0) * xj + (gamma + x0) * zj) / (x0 + z0 + 2 * gamma);
        }
        w[0] = Math.Sqrt(1 + TailDot(w, w));
        lambda[0] = size * gamma;
        at.State[Eta] = Math.Sqrt(xNorm / zNorm);
        at.State[LambdaDeterminant] = xNorm * zNorm;

        at.Diagonal.Fill(xNorm / zNorm);
        if (rotated)
            (at.Diagonal[0], at.Diagonal[1]) = (at.Diagonal[0] / (boost * boost), at.Diagonal[1] * boost * boost);
        return true;
    }

    /// <summary>
    /// Splits D as its diagonal + uu' − vv', along its eigenvectors, so that the diagonal less vv' is still positive definite.
    /// </summary>
    public void Split(in ConeSlice at, Span<double> u, Span<double> v)
    {
        Span<double> w = W(at);
        double tail = Math.Sqrt(TailDot(w, w)), stretch = w[0] + tail;
        u[0] = at.State[Eta] * Math.Sqrt(tail * stretch);
        v[0] = u[0] / stretch;
        for (int j = 1; j < w.Length; j++)
            (u[j], v[j]) = tail > 0 ? (u[0] * w[j] / tail, -v[0] * w[j] / tail) : (0, 0);
        Restore(at, u);
        Restore(at, v);
    }

    public override void AddScaled(in ConeSlice at, double factor, ReadOnlySpan<double> v, Span<double> result) =>
        AddUnscaled(at, factor, ScaledDual(at, v), result);

    public override void SetTarget(
        in ConeSlice at, double mu, double share, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        Span<double> change = Multiply(ScaledPrimal(at, dx), ScaledDual(at, dz));
        for (int j = 0; j < g.Length; j++)
        {
            change[j] = -share * change[j];
            g[j] = -at.X[j];
        }
        change[0] += mu;
        AddUnscaled(at, 1, Divide(at, change), g);
    }

    public override void AddCentring(
        in ConeSlice at, double mu, PrimalDual trial, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, Span<double> g)
    {
        Span<double> x = ScaledPrimal(at, dx), z = ScaledDual(at, dz), lambda = Lambda(at);
        for (int j = 0; j < x.Length; j++)
        {
            x[j] = lambda[j] + trial.Primal * x[j];
            z[j] = lambda[j] + trial.Dual * z[j];
        }
        Span<double> product = Multiply(x, z);
        double tail = Math.Sqrt(TailDot(product, product));
        double upper = IntoBand(product[0] + tail, mu), lower = IntoBand(product[0] - tail, mu);
        if (upper == 0 && lower == 0)
            return;
        product[0] = (upper + lower) / 2;
        for (int j = 1; j < product.Length; j++)
            product[j] *= tail > 0 ? (upper - lower) / (2 * tail) : 0;
        AddUnscaled(at, 1, Divide(at, product), g);
    }

    public override PrimalDual MaxStep(in ConeSlice at, ReadOnlySpan<double> dx, ReadOnlySpan<double> dz, PrimalDual limit) =>
        new(StepFor(Fall(at, ScaledPrimal(at, dx)), limit.Primal), StepFor(Fall(at, ScaledDual(at, dz)), limit.Dual));

    private static Span<double> W(in ConeSlice at) => at.State.Slice(Scalars, at.X.Length);

    private static Span<double> Lambda(in ConeSlice at) => at.State.Slice(Scalars + at.X.Length, at.X.Length);

    private static Span<double> First(in ConeSlice at) => at.Work[..at.X.Length];

    private static Span<double> Second(in ConeSlice at) => at.Work.Slice(at.X.Length, at.X.Length);

    private static double TailDot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int j = 1; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    /// <summary>Multiplies v by the square root of 2ww' − J (sign 1) or by its inverse (sign −1), and by a factor.</summary>
    private static Span<double> Turn(ReadOnlySpan<double> w, double sign, double factor, Span<double> v)
    {
        double dot = sign * TailDot(w, v), along = sign * (v[0] + dot / (1 + w[0]));
        v[0] = factor * (w[0] * v[0] + dot);
        for (int j = 1; j < v.Length; j++)
            v[j] = factor * (v[j] + along * w[j]);
        return v;
    }

    /// <summary>The Jordan product, in place of <paramref name="a"/>.</summary>
    private static Span<double> Multiply(Span<double> a, ReadOnlySpan<double> b)
    {
        double head = a[0] * b[0] + TailDot(a, b);
        for (int j = 1; j < a.Length; j++)
            a[j] = a[0] * b[j] + b[0] * a[j];
        a[0] = head;
        return a;
    }

    /// <summary>Undoes the Jordan product with λ, in place.</summary>
    private static Span<double> Divide(in ConeSlice at, Span<double> v)
    {
        Span<double> lambda = Lambda(at);
        v[0] = (lambda[0] * v[0] - TailDot(lambda, v)) / at.State[LambdaDeterminant];
        for (int j = 1; j < v.Length; j++)
            v[j] = (v[j] - v[0] * lambda[j]) / lambda[0];
        return v;
    }

    /// <summary>How fast a scaled direction nears the boundary, in the frame where λ is the centre.</summary>
    private static double Fall(in ConeSlice at, Span<double> v)
    {
        Span<double> lambda = Lambda(at);
        double norm = Math.Sqrt(at.State[LambdaDeterminant]), head = (lambda[0] * v[0] - TailDot(lambda, v)) / norm;
        double along = (head + v[0]) / (lambda[0] + norm), squares = 0;
        for (int j = 1; j < v.Length; j++)
            squares += (v[j] - along * lambda[j]) * (v[j] - along * lambda[j]);
        return (Math.Sqrt(squares) - head) / norm;
    }

    private double Determinant(ReadOnlySpan<double> v) =>
        rotated ? 2 * v[0] * v[1] - TailDot(v[1..], v[1..]) : v[0] * v[0] - TailDot(v, v);

    private Span<double> Load(ReadOnlySpan<double> v, double boost, Span<double> standard)
    {
        v.CopyTo(standard);
        if (rotated)
        {
            standard[0] = (v[0] * boost + v[1] / boost) * HalfRoot;
            standard[1] = (v[0] * boost - v[1] / boost) * HalfRoot;
        }
        return standard;
    }

    /// <summary>Takes a primal vector back from the balanced standard form.</summary>
    private void Restore(in ConeSlice at, Span<double> v)
    {
        if (rotated)
            (v[0], v[1]) = ((v[0] + v[1]) * HalfRoot / at.State[Boost], (v[0] - v[1]) * HalfRoot * at.State[Boost]);
    }

    private Span<double> ScaledPrimal(in ConeSlice at, ReadOnlySpan<double> dx) =>
        Turn(W(at), -1, 1 / at.State[Eta], Load(dx, at.State[Boost], First(at)));

    private Span<double> ScaledDual(in ConeSlice at, ReadOnlySpan<double> dz) =>
        Turn(W(at), 1, at.State[Eta], Load(dz, 1 / at.State[Boost], Second(at)));

    private void AddUnscaled(in ConeSlice at, double factor, Span<double> scaled, Span<double> result)
    {
        Restore(at, Turn(W(at), 1, factor * at.State[Eta], scaled));
        for (int j = 0; j < result.Length; j++)
            result[j] += scaled[j];
    }
}
