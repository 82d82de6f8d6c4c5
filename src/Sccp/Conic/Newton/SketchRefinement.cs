using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Newton;

/// <summary>
/// Turns a solution of the Newton system of a sketch of A into one of A's own, by refining the primal and dual equations together.
/// Each pass mixes in the last few, so as to make its correction least in the cones' local norm (Anderson's method).
/// </summary>
internal sealed class SketchRefinement(ConicProgram program, ConeProduct cones, NewtonSystem newton)
{
    private readonly LongVector primal = newton.Workspace.Take(program.Rows), dual = newton.Workspace.Take(program.Columns);

    // A ring of the latest passes. Each holds its own correction and solution until the next pass, and then how they changed.
    private readonly Pass?[] passes = new Pass?[Sketching.Depth + 1];

    /// <summary>Refines until the errors are within the tolerances or, if it may be rough, are small enough. False if it fails.</summary>
    public bool Converge(LongVector? p, LongVector? d, Direction direction, PrimalDual tolerances, bool rough)
    {
        for (int count = 0; count < Sketching.MostPasses; count++)
        {
            SetResiduals(p, d, direction);
            if (ResidualsAreWithin(tolerances))
                return true;
            Direction correction = PassAt(count).Correction;
            newton.Solve(primal, dual, null, correction);
            direction.Add(1, correction);
            if (rough && cones.MaxStep(correction, Sketching.RoughSteps).Least >= Sketching.RoughSteps)
                return true;
            PassAt(count).Solution.Assign(direction);
            if (count > 0 && !Mix(count, direction))
                return false;
        }
        return false;
    }

    /// <summary>The local inner product, for directions with dx + D dz = 0.</summary>
    private double Inner(Direction a, Direction b) => -newton.Vectors.Dot(a.X, b.Z);

    private Pass PassAt(int count) => passes[count % passes.Length] ??= new(newton.NewDirection(), newton.NewDirection());

    /// <summary>Sets p − A dx and d + dz − A'dy.</summary>
    private void SetResiduals(LongVector? p, LongVector? d, Direction direction)
    {
        newton.Vectors.Assign(1, p, primal);
        newton.A.MultiplyAdd(-1, direction.X, primal);
        newton.Vectors.Assign(1, direction.Z, dual);
        if (d is { } given)
            newton.Vectors.AddScaled(1, given, dual);
        newton.A.MultiplyTransposedAdd(-1, direction.Y, dual);
    }

    private bool ResidualsAreWithin(PrimalDual tolerances)
    {
        foreach (ColumnBlock block in program.Blocks)
        {
            if (!(Vectors.MaxAbs(block.Of(dual)) <= block.DualScale * tolerances.Dual))
                return false;
        }
        return newton.Vectors.MaxExcess(primal, 0, program.RowScales) <= tolerances.Primal;
    }

    /// <summary>Makes the newest change orthogonal to the earlier ones, and takes its share of each off the direction.</summary>
    private bool Mix(int count, Direction direction)
    {
        Pass latest = PassAt(count), change = PassAt(count - 1);
        int oldest = Math.Max(count - Sketching.Depth, 0);
        change.Add(-1, latest);
        for (int k = count - 2; k >= oldest; k--)
            change.Add(-Inner(change.Correction, PassAt(k).Correction) / PassAt(k).Square, PassAt(k));
        change.Square = Inner(change.Correction, change.Correction);
        for (int k = count - 1; k >= oldest; k--)
            direction.Add(-Inner(latest.Correction, PassAt(k).Correction) / PassAt(k).Square, PassAt(k).Solution);
        return change.Square > 0;
    }

    private sealed record Pass(Direction Correction, Direction Solution)
    {
        public double Square { get; set; }

        public void Add(double factor, Pass other)
        {
            Correction.Add(factor, other.Correction);
            Solution.Add(factor, other.Solution);
        }
    }
}
