using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>How far a point is from solving its program, or from proving that it has no solution.</summary>
internal sealed class Residuals(ConicProgram program, PanelMatrix a, Workspace workspace)
{
    /// <summary>A ray is accepted when it rules out every point up to the inverse of this in size.</summary>
    private const double RayTolerance = 1e-9;

    /// <summary>A residual this small, against the largest entry of the point, is rounding error.</summary>
    private const double Rounding = 2e-16;

    /// <summary>The largest residual, against the data and not against the point, with which a value can be believed.</summary>
    private const double Sound = 1e-7;

    /// <summary>The largest share of a value that may be owed to a residual. A smaller value counts as <see cref="SmallValue"/>.</summary>
    private const double MostGain = 5e-7, SmallValue = 1e-2;

    private readonly LongVectors vectors = workspace.Vectors;
    private readonly bool isLinear = program.IsLinear;
    private double primalRounding, dualRounding;

    // What each side's value gains from its residual, at the other side's prices.
    private double primalGain, dualGain;

    /// <summary>b − Ax.</summary>
    public LongVector Primal { get; } = workspace.Take(program.Rows);

    /// <summary>c + z − A'y.</summary>
    public LongVector Dual { get; } = workspace.Take(program.Columns);

    /// <summary>The largest primal residual, at its row's natural scale.</summary>
    public double PrimalError { get; private set; }

    /// <summary>The largest dual residual, at its column's natural scale.</summary>
    public double DualError { get; private set; }

    public double PrimalValue { get; private set; }

    public double DualValue { get; private set; }

    /// <summary>x'z, which is the gap between the values of a feasible point.</summary>
    public double Complementarity { get; private set; }

    public double Gap => Math.Max(Complementarity, Math.Abs(DualValue - PrimalValue));

    /// <summary>Whether x nearly solves its equations. A runaway x could seem to, since its terms dwarf any residual.</summary>
    public bool PrimalIsSound =>
        vectors.MaxAbs(Primal) + primalRounding <= Sound * Math.Max(1, vectors.MaxAbs(program.B)) && !Flatters(primalGain, PrimalValue);

    /// <summary>Whether y and z nearly solve theirs.</summary>
    public bool DualIsSound =>
        vectors.MaxAbs(Dual) + dualRounding <= Sound * Math.Max(1, vectors.MaxAbs(program.C)) && !Flatters(dualGain, DualValue);

    public void Update(Iterate point)
    {
        vectors.Assign(1, program.B, Primal);
        a.MultiplyAdd(-1, point.X, Primal);
        vectors.Assign(1, program.C, Dual);
        vectors.AddScaled(1, point.Z, Dual);
        a.MultiplyTransposedAdd(-1, point.Y, Dual);

        (primalRounding, dualRounding) = (Rounding * vectors.MaxAbs(point.X), Rounding * vectors.MaxAbs(point.Y));
        double primalNoise = Math.Min(primalRounding, Sound / 10), dualNoise = Math.Min(dualRounding, Sound / 10);
        (PrimalError, DualError) = (vectors.MaxExcess(Primal, primalNoise, program.RowScales), 0);
        foreach (ColumnBlock block in program.Blocks)
            DualError = Math.Max(DualError, (Vectors.MaxAbs(block.Of(Dual)) - dualNoise) / block.DualScale);
        (PrimalValue, DualValue) = (vectors.Dot(program.C, point.X), vectors.Dot(program.B, point.Y));
        Complementarity = vectors.Dot(point.X, point.Z);
        (primalGain, dualGain) = isLinear ? (0, 0) : (-vectors.Dot(Primal, point.Y), vectors.Dot(Dual, point.X));
    }

    /// <summary>Sets z to A'y − c. The values are then those of the point.</summary>
    public void CompleteSlacks(Iterate point)
    {
        point.Z.Span.Clear();
        Update(point);
        vectors.AddScaled(-1, Dual, point.Z);
    }

    /// <summary>How far the primal residual could move the value, at a point's prices.</summary>
    public double PrimalWorth(Iterate point) => Terms(Primal, point.Y);

    /// <summary>Whether y is a ray with A'y ∈ K* and b'y &lt; 0.</summary>
    public bool ProvesInfeasible(Iterate point) => IsRay(-DualValue, program.B, point.Y, program.C, Dual);

    /// <summary>Whether x is a ray with Ax = 0 and c'x > 0.</summary>
    public bool ProvesUnbounded(Iterate point) => IsRay(PrimalValue, program.C, point.X, program.B, Primal);

    /// <summary>
    /// With curved cones an optimum may be approached only as the other side grows without limit. A tiny residual then buys a value
    /// that no feasible point has. A linear program always attains its optimum, however large some of its multipliers may be.
    /// </summary>
    private static bool Flatters(double gain, double value) => gain > MostGain * Math.Max(Math.Abs(value), SmallValue);

    private static bool IsRay(double gain, Span<double> weights, Span<double> ray, Span<double> data, Span<double> residual)
    {
        if (!(gain > 0))
            return false;
        for (int i = 0; i < data.Length; i++)
        {
            if (Math.Abs(data[i] - residual[i]) > RayTolerance * gain)
                return false;
        }
        return gain > RayTolerance * Terms(weights, ray);
    }

    /// <summary>The size of the terms in a dot product, before any cancel.</summary>
    private static double Terms(Span<double> weights, Span<double> amounts)
    {
        double terms = 0;
        for (int j = 0; j < amounts.Length; j++)
            terms += Math.Abs(weights[j] * amounts[j]);
        return terms;
    }
}
