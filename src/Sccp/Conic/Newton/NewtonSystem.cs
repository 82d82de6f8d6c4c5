using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Newton;

/// <summary>
/// Solves A dx = p, A'dy − dz = d and dx + D dz = g through the normal equations. They meet the last two exactly, but for the free
/// columns; refinement removes the error that is left.
/// </summary>
internal sealed class NewtonSystem : IDisposable
{
    public const int MostCaution = 5;

    /// <summary>The least scaling of a free variable. More would drown the other columns in the rows that it touches.</summary>
    private const double FreeScaling = 1e8;

    /// <summary>The first step of caution shifts the diagonal by this share of itself. Later ones also damp, ever more strongly.</summary>
    private const double Shift = 1e-14, LeastDamping = 1e-12, DampingStep = 30;

    /// <summary>Every correction is kept, so only a program with fewer rows and columns than this may have many.</summary>
    private const int SmallProgram = 500_000;

    /// <summary>An error of this many tolerances is worth many corrections.</summary>
    private const double Grave = 100;

    private readonly ConicProgram program;
    private readonly ConeProduct cones;
    private readonly SolveContext context;
    private readonly (int Column, double PrimalScale, double DualScale)[] free;
    private readonly LongVector primalError, dualError, error;
    private readonly List<(Direction Correction, LongVector Effect)> corrections = [];
    private NormalEquations normal;
    private ProximalTerm? proximal;

    public NewtonSystem(ConicProgram program, ConeProduct cones, SolveContext context, Workspace workspace)
    {
        this.program = program;
        this.cones = cones;
        this.context = context;
        Workspace = workspace;
        A = program.Matrix(context.Pool);
        normal = new(program, A, cones, context, workspace, maySketch: true);
        free = FreeColumns(program);
        primalError = workspace.Take(program.Rows);
        error = workspace.Take(program.Rows + free.Length);
        dualError = workspace.Take(free.Length == 0 ? 0 : program.Columns);
    }

    public PanelMatrix A { get; }

    public Workspace Workspace { get; }

    public LongVectors Vectors => Workspace.Vectors;

    /// <inheritdoc cref="NormalEquations.Work"/>
    public double Work => normal.Work;

    /// <summary>How much accuracy is traded for stability, from 0 up to <see cref="MostCaution"/>.</summary>
    public int Caution { get; set; }

    /// <summary>
    /// Whether <see cref="Solve"/> has a sketch in place of A, so that its solutions need <see cref="SketchRefinement"/>.
    /// </summary>
    public bool IsSketched => normal.Matrix != A;

    /// <summary>The first correction of the latest refinement that made any.</summary>
    public Direction FirstCorrection => corrections[0].Correction;

    /// <summary>Goes over to A itself, from the next factorisation on.</summary>
    public void DropSketch()
    {
        if (!IsSketched)
            return;
        normal.Dispose();
        normal = new(program, A, cones, context, Workspace, maySketch: false);
    }

    public Direction NewDirection() => new(program, free.Length, Workspace);

    /// <summary>Zeroes a right-hand side g in the free columns, which have no complementarity.</summary>
    public void ClearFree(LongVector g)
    {
        foreach ((int j, _, _) in free)
            g[j] = 0;
    }

    /// <summary>Factors at a point where the cones are scaled and the mean product is μ.</summary>
    public void Factor(Iterate point, double mu)
    {
        // A free variable weighs at least as much as one that is far from its bound, x² / μ.
        foreach ((int j, double primalScale, _) in free)
        {
            double size = Math.Abs(point.X[j]) + primalScale;
            cones.Diagonal[j] = Math.Max(FreeScaling * primalScale, mu > 0 ? size * size / mu : 0);
        }

        // A sketch is always damped a little, and its refinement takes the damping out again.
        int caution = IsSketched ? Math.Max(Caution, 2) : Caution;
        proximal = caution < 2 ? null : proximal ?? new(program, cones.Diagonal, Workspace);
        proximal?.Cap(LeastDamping * Math.Pow(DampingStep, caution - 2));
        normal.Factor(caution == 0 ? 0 : Shift);
    }

    /// <summary>Solves once with the factors. A right-hand side that is null is zero.</summary>
    public void Solve(LongVector? p, LongVector? d, LongVector? g, Direction result)
    {
        context.Substitution.Start();
        SetWeakened(g, result.X);
        if (d is { } given)
            cones.AddScaled(1, given, result.X);
        Vectors.Assign(-1, p, result.Y);
        if (d is not null || g is not null)
            normal.Matrix.MultiplyAdd(1, result.X, result.Y);
        normal.Solve(result.Y);

        Vectors.Assign(-1, d, result.Z);
        normal.Matrix.MultiplyTransposedAdd(1, result.Y, result.Z);
        SetWeakened(g, result.X);
        cones.AddScaled(-1, result.Z, result.X);
        proximal?.Finish(result);
        for (int k = 0; k < free.Length; k++)
        {
            result.FreeError[k] = result.Z[free[k].Column];
            result.Z[free[k].Column] = 0;
        }
        context.Substitution.Stop();
    }

    /// <summary>
    /// Refines a solution until its errors, at their natural scales, are within the tolerances or no longer fall. The corrections
    /// are combined by least squares (GCR), which converges where a few pivots are far off and plain refinement would not.
    /// </summary>
    /// <returns>The error before and after, as multiples of the tolerances.</returns>
    public (double Before, double After) Refine(LongVector? p, Direction direction, PrimalDual tolerances)
    {
        Vectors.Assign(1, p, primalError);
        A.MultiplyAdd(-1, direction.X, primalError);
        Weigh(primalError, -1, direction.FreeError, tolerances, error);
        double before = Vectors.MaxAbs(error), after = before, squares = before > 1 ? Vectors.Dot(error, error) : 0;

        // A shifted factor is off in several directions, and the error stands still until the corrections span them all.
        bool patient = Caution > 0 && program.Rows + program.Columns < SmallProgram;
        for (int count = 0, idle = 0; after > 1; count++)
        {
            if (patient && after > Grave ? count >= 40 || idle >= 20 : count >= 10 || idle >= 2)
                break;
            (Direction correction, LongVector effect) = NextCorrection(count, direction, tolerances);
            double amount = Vectors.Dot(effect, error) / Vectors.Dot(effect, effect);
            if (!double.IsFinite(amount))
                break;
            direction.Add(amount, correction);
            Vectors.AddScaled(-amount, effect, error);
            double now = Vectors.Dot(error, error);
            idle = now > squares / 2 ? idle + 1 : 0;
            squares = now;
            after = Vectors.MaxAbs(error);
        }
        return (before, after);
    }

    public void Dispose() => normal.Dispose();

    private static (int, double, double)[] FreeColumns(ConicProgram program)
    {
        var columns = new List<(int, double, double)>();
        foreach (ColumnBlock block in program.Blocks)
        {
            int start = block.FirstColumn;
            foreach (Cone cone in block.Pattern.Cones)
            {
                for (int j = 0; j < cone.Size && cone.Kind == ConeKind.Free; j++)
                    columns.Add((start + j, block.PrimalScale, block.DualScale));
                start += cone.Size;
            }
        }
        return [.. columns];
    }

    private void SetWeakened(LongVector? g, LongVector dx)
    {
        if (g is { } given && proximal is not null)
            proximal.Weaken(given, dx);
        else
            Vectors.Assign(1, g, dx);
    }

    /// <summary>Solves for the present error, and makes the correction's effect orthogonal to those of the earlier ones.</summary>
    private (Direction, LongVector) NextCorrection(int count, Direction direction, PrimalDual tolerances)
    {
        if (corrections.Count == count)
            corrections.Add((NewDirection(), Workspace.Take(error.Length)));
        (Direction correction, LongVector effect) = corrections[count];
        Vectors.Multiply(tolerances.Primal, program.RowScales, error, primalError);
        for (int k = 0; k < free.Length; k++)
            dualError[free[k].Column] = -direction.FreeError[k];
        Solve(primalError, free.Length == 0 ? default(LongVector?) : dualError, null, correction);

        Vectors.AddScaled(-1, direction.FreeError, correction.FreeError);
        Vectors.Assign(0, null, primalError);
        A.MultiplyAdd(1, correction.X, primalError);
        Weigh(primalError, 1, correction.FreeError, tolerances, effect);
        for (int k = 0; k < count; k++)
        {
            (Direction earlier, LongVector earlierEffect) = corrections[k];
            double overlap = Vectors.Dot(effect, earlierEffect) / Vectors.Dot(earlierEffect, earlierEffect);
            correction.Add(-overlap, earlier);
            Vectors.AddScaled(-overlap, earlierEffect, effect);
        }
        return (correction, effect);
    }

    private void Weigh(LongVector rows, double sign, LongVector freeError, PrimalDual tolerances, LongVector weighted)
    {
        Vectors.Divide(1 / tolerances.Primal, rows, program.RowScales, weighted);
        for (int k = 0; k < free.Length; k++)
            weighted[rows.Length + k] = sign * freeError[k] / (tolerances.Dual * free[k].DualScale);
    }
}
