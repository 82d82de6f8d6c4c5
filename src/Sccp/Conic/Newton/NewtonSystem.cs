using System.Diagnostics;
using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Newton;

/// <summary>The ways to factor the normal equations, from the fastest to the surest.</summary>
internal enum Factors
{
    /// <summary>Those of a sparse sketch of A, whose solutions need <see cref="SketchRefinement"/>.</summary>
    Sketched,

    /// <summary>Those of A itself, in double precision.</summary>
    Plain,

    /// <summary>The same with the diagonal enlarged a little, so that no pivot is lost to cancellation.</summary>
    Shifted,

    /// <summary>Those of A in twice the precision, where short intervals and free variables lose nothing.</summary>
    Extended,
}

/// <summary>
/// Solves A dx − H dy = p, A'dy − dz = d and dx + D dz = g, through the normal equations (A D A' + H) dy = A (g + D d) − p. A solution
/// meets the last two to rounding, but for its <see cref="Direction.FreeError"/>. The error of the factors all goes into the first, and
/// <see cref="IterativeRefinement"/> removes both.
/// </summary>
internal sealed class NewtonSystem : IDisposable
{
    private readonly ConicProgram program;
    private readonly ConeProduct cones;
    private readonly SolveContext context;
    private NormalEquations normal;
    private ProximalTerm? proximal;
    private ExtendedReduction? extended;
    private bool isFactored;

    public NewtonSystem(ConicProgram program, ConeProduct cones, SolveContext context, Workspace workspace)
    {
        this.program = program;
        this.cones = cones;
        this.context = context;
        Workspace = workspace;
        A = program.Matrix(context.Pool);
        H = program.Curvature.Length > 0 ? new(program.Curvature, program.Rows, context.Pool) : null;
        Free = new(program);
        normal = new(program, A, H, cones, context, workspace, maySketch: H is null);
        Factors = normal.Matrix == A ? Factors.Plain : Factors.Sketched;
        proximal = Factors == Factors.Sketched ? new(program, cones.Diagonal, workspace) : null;
    }

    public PanelMatrix A { get; }

    public Curvature? H { get; }

    public FreeColumns Free { get; }

    public Workspace Workspace { get; }

    public LongVectors Vectors => Workspace.Vectors;

    /// <inheritdoc cref="NormalEquations.Work"/>
    public double Work => normal.Work;

    public Factors Factors { get; private set; }

    /// <summary>Goes over to surer factors, from the next factorisation on.</summary>
    public void Adopt(Factors surer)
    {
        Debug.Assert(surer > Factors);
        if (Factors == Factors.Sketched)
        {
            normal.Dispose();
            normal = new(program, A, H, cones, context, Workspace, maySketch: false);
            proximal = null;

            // The proximal term has changed the scaling.
            cones.Scale();
        }
        if (surer == Factors.Extended)
            extended = new(program, A, cones, normal.Extend());
        Factors = surer;
        isFactored = false;
    }

    public Direction NewDirection() => new(program, Free.Count, Workspace);

    /// <summary>Factors at a point where the cones are scaled and the mean product is μ.</summary>
    public void Factor(Iterate point, double mu)
    {
        Free.SetWeights(point, mu, Factors == Factors.Extended, cones.Diagonal);
        proximal?.CapScaling();
        normal.Factor(Factors == Factors.Plain ? 0 : Factoring.Shift);
        isFactored = true;
    }

    /// <summary>Solves once with the factors. A right-hand side that is null is zero.</summary>
    public void Solve(LongVector? p, LongVector? d, LongVector? g, Direction result)
    {
        Debug.Assert(isFactored);
        context.Substitution.Start();
        SetWeakened(g, result.X);
        if (d is { } given)
            cones.AddScaled(1, given, result.X);
        if (extended is not null)
        {
            extended.Solve(p, d, g, result);
        }
        else
        {
            Vectors.Assign(-1, p, result.Y);
            if (d is not null || g is not null)
                normal.Matrix.MultiplyAdd(1, result.X, result.Y);
            normal.Solve(result.Y);
            Vectors.Assign(-1, d, result.Z);
            normal.Matrix.MultiplyTransposedAdd(1, result.Y, result.Z);
        }
        SetWeakened(g, result.X);
        cones.AddScaled(-1, result.Z, result.X);
        proximal?.Finish(result);
        Free.MoveOut(result.Z, result.FreeError);
        context.Substitution.Stop();
    }

    public void Dispose() => normal.Dispose();

    private void SetWeakened(LongVector? g, LongVector dx)
    {
        if (g is { } given && proximal is not null)
            proximal.Weaken(given, dx);
        else
            Vectors.Assign(1, g, dx);
    }
}
