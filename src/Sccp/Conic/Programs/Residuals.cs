using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic;

/// <summary>How far a point is from solving its program, or from proving that it has no solution.</summary>
internal sealed class Residuals(ConicProgram program, PanelMatrix a, Workspace workspace, Curvature? h = null)
{
    private readonly LongVectors vectors = workspace.Vectors;
    private readonly bool isLinear = program.IsLinear;

    // The rounding of each side's residual, however large.
    private double primalRounding, dualRounding;

    // What each side's value gains from its residual, at the other side's prices.
    private double primalGain, dualGain;

    /// <summary>b − Ax + Hy.</summary>
    public LongVector Primal { get; } = workspace.Take(program.Rows);

    /// <summary>c + z − A'y.</summary>
    public LongVector Dual { get; } = workspace.Take(program.Columns);

    /// <summary>Hy, or an empty vector if there is no H.</summary>
    public LongVector Slope { get; } = workspace.Take(h is null ? 0 : program.Rows);

    /// <summary>y'Hy.</summary>
    public double Square { get; private set; }

    /// <summary>The largest primal residual, at its row's natural scale.</summary>
    public double PrimalError { get; private set; }

    /// <summary>The largest dual residual, at its column's natural scale.</summary>
    public double DualError { get; private set; }

    public double PrimalValue { get; private set; }

    public double DualValue { get; private set; }

    /// <summary>x'z, which is the gap between the values of a feasible point.</summary>
    public double Complementarity { get; private set; }

    public double Gap => Math.Max(Complementarity, Math.Abs(DualValue - PrimalValue));

    /// <summary>How much of any primal and any dual residual is put down to rounding.</summary>
    public PrimalDual Rounding => PrimalDual.Min(new(primalRounding, dualRounding), new(Measuring.MostRounding));

    public bool AreFinite => double.IsFinite(PrimalError + DualError + PrimalValue + DualValue + Complementarity);

    /// <summary>Whether x nearly solves its equations. A runaway x could seem to, since its terms dwarf any residual.</summary>
    public bool PrimalIsSound => IsSmall(Primal, primalRounding, program.B) && !IsOwedToResidual(primalGain, PrimalValue);

    /// <summary>Whether y and z nearly solve theirs.</summary>
    public bool DualIsSound => IsSmall(Dual, dualRounding, program.C) && !IsOwedToResidual(dualGain, DualValue);

    /// <summary>The columns of a line in the log.</summary>
    public FormattableString Summary =>
        $"value {PrimalValue,15:0.00000000e+00}  gap {Gap:0.0e+00}  residuals {PrimalError:0.0e+00} {DualError:0.0e+00}";

    public void Update(Iterate point)
    {
        vectors.Assign(1, program.B, Primal);
        a.MultiplyAdd(-1, point.X, Primal);
        if (h is not null)
        {
            vectors.Assign(0, null, Slope);
            h.MultiplyAdd(1, point.Y, Slope);
            vectors.AddScaled(1, Slope, Primal);
            Square = vectors.Dot(Slope, point.Y);
        }
        vectors.Assign(1, program.C, Dual);
        vectors.AddScaled(1, point.Z, Dual);
        a.MultiplyTransposedAdd(-1, point.Y, Dual);

        primalRounding = Measuring.Rounding * Math.Max(vectors.MaxAbs(point.X), vectors.MaxAbs(Slope));
        dualRounding = Measuring.Rounding * vectors.MaxAbs(point.Y);
        (double primalNoise, double dualNoise) = Rounding;
        PrimalError = vectors.MaxExcess(Primal, primalNoise, program.RowScales);
        DualError = 0;
        foreach (ColumnBlock block in program.Blocks)
            DualError = Math.Max(DualError, (Vectors.MaxAbs(block.Of(Dual)) - dualNoise) / block.DualScale);
        PrimalValue = vectors.Dot(program.C, point.X) - Square / 2;
        DualValue = vectors.Dot(program.B, point.Y) + Square / 2;
        Complementarity = vectors.Dot(point.X, point.Z);
        primalGain = isLinear ? 0 : -vectors.Dot(Primal, point.Y);
        dualGain = isLinear ? 0 : vectors.Dot(Dual, point.X);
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

    /// <summary>Whether y is a ray with A'y ∈ K*, Hy = 0 and b'y &lt; 0.</summary>
    public bool ProvesInfeasible(Iterate point) => IsRay(Square / 2 - DualValue, program.B, point.Y, program.C, Dual);

    /// <summary>Whether x is a ray with Ax = 0 and c'x > 0.</summary>
    public bool ProvesUnbounded(Iterate point) => IsRay(PrimalValue + Square / 2, program.C, point.X, program.B, Primal);

    /// <summary>
    /// With curved cones an optimum may be approached only as the other side grows without limit. A tiny residual then buys a value
    /// that no feasible point has. A linear program always attains its optimum, however large some of its multipliers may be.
    /// </summary>
    private static bool IsOwedToResidual(double gain, double value) =>
        gain > Measuring.MostOwedToResidual * Math.Max(Math.Abs(value), Measuring.SmallValue);

    private bool IsRay(double gain, Span<double> weights, Span<double> ray, Span<double> data, Span<double> residual)
    {
        if (!(gain > 0) || Vectors.MaxAbs(Slope) > Measuring.RayTolerance * gain)
            return false;
        for (int i = 0; i < data.Length; i++)
        {
            if (Math.Abs(data[i] - residual[i]) > Measuring.RayTolerance * gain)
                return false;
        }
        return gain > Measuring.RayTolerance * Terms(weights, ray);
    }

    /// <summary>The size of the terms in a dot product, before any cancel.</summary>
    private static double Terms(Span<double> weights, Span<double> amounts)
    {
        double terms = 0;
        for (int j = 0; j < amounts.Length; j++)
            terms += Math.Abs(weights[j] * amounts[j]);
        return terms;
    }

    private bool IsSmall(LongVector residual, double rounding, double[] data) =>
        vectors.MaxAbs(residual) + rounding <= Measuring.SoundResidual * Math.Max(1, vectors.MaxAbs(data));
}
