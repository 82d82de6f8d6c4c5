using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;
using Sccp.Methods.Simplex.Sequences;

namespace Sccp.Methods.Simplex.Optima;

/// <summary>What moves in an interval, in the limit of large bounds.</summary>
internal enum Motion
{
    /// <summary>Time passes, and the plan and the prices move with it.</summary>
    Steady,

    /// <summary>The plan alone moves, in an impulse.</summary>
    PlanJumps,

    /// <summary>The prices alone move.</summary>
    PricesJump,
}

/// <summary>An interval of the optimum.</summary>
/// <param name="Basis">Its basis.</param>
/// <param name="Motion">What moves in it.</param>
/// <param name="Values">The basis's values for the true data, for each unit of its length.</param>
/// <param name="Length">Its length, which is its duration if it is steady.</param>
internal readonly record struct Piece(Basis Basis, Motion Motion, double[] Values, double Length)
{
    public double Duration => Motion == Motion.Steady ? Length : 0;
}

/// <summary>A sequence that is optimal for perturbed data and large bounds, solved again for the true data and no bounds.</summary>
internal sealed class ExactOptimum
{
    /// <summary>Each pass gains as many digits as the perturbation is small.</summary>
    private const int MostPasses = 8;

    /// <summary>A duration this small against the horizon is what rounding leaves of none.</summary>
    private const double Vanished = 1e-14;

    /// <summary>A duration further below zero than this share of the horizon shows that the true sequence is another.</summary>
    private const double Negative = 1e-9;

    /// <summary>An impulse that takes more than this share of the horizon under the large bounds is no impulse.</summary>
    private const double Lasting = 1e-2;

    /// <param name="path">The path, at its end.</param>
    /// <param name="boundary">The levels x(0) and q(T).</param>
    /// <param name="horizon">The horizon.</param>
    public ExactOptimum(Homotopy path, double[] boundary, double horizon)
    {
        Program = path.Sequence.Chain.Program;
        Boundary = boundary;
        var pieces = new Piece[path.Sequence.Count];
        for (int n = 0; n < pieces.Length; n++)
            pieces[n] = PieceOf(path.Sequence.Bases[n], path.Equations.Lengths[n]);
        LeansOnBounds = pieces.Sum(piece => piece.Length - piece.Duration) > Lasting * horizon;

        // Ties can make the true equations singular. The inverse of the perturbed ones leaves alone whatever they do not decide.
        double previous = double.PositiveInfinity;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double[] excess = path.Equations.ChangesFor(pieces.Sum(piece => piece.Duration) - horizon, Levels(path.Sequence, pieces));
            for (int n = 0; n < pieces.Length; n++)
                pieces[n] = pieces[n] with { Length = pieces[n].Length - excess[n] };
            double change = Vectors.MaxAbs(excess);
            if (!(change < previous / 2) || change == 0)
                break;
            previous = change;
        }
        HasTrueSequence = Array.TrueForAll(pieces, piece => piece.Duration > -Negative * horizon);
        Pieces = Array.FindAll(pieces, piece => piece.Length > (piece.Motion == Motion.Steady ? Vanished * horizon : 0));
    }

    public RatesProgram Program { get; }

    /// <summary>x(0) for each state, and q(T) for each control.</summary>
    public double[] Boundary { get; }

    public Piece[] Pieces { get; }

    /// <summary>Whether the large bounds bind for good, as they do if the problem is infeasible or unbounded.</summary>
    public bool LeansOnBounds { get; }

    /// <summary>False if the perturbation is seen to have changed the sequence.</summary>
    public bool HasTrueSequence { get; }

    /// <summary>Each steady piece, and each run of pieces that make one impulse of the given kind.</summary>
    public List<List<Piece>> Steps(Motion jump)
    {
        List<List<Piece>> steps = [];
        foreach (Piece piece in Pieces)
        {
            if (piece.Motion == jump && steps is [.., var last] && last[0].Motion == jump)
                last.Add(piece);
            else if (piece.Motion == jump || piece.Motion == Motion.Steady)
                steps.Add([piece]);
        }
        return steps;
    }

    /// <summary>The times between steps, from 0 to exactly the horizon.</summary>
    public static double[] Times(List<List<Piece>> steps, double horizon)
    {
        double[] times = new double[steps.Count + 1];
        for (int k = 0; k < steps.Count; k++)
            times[k + 1] = times[k] + steps[k][0].Duration;
        double total = times[^1];
        return Array.ConvertAll(times, time => time == total ? horizon : Math.Min(time, horizon));
    }

    /// <summary>Moves the levels of the states or of the controls over a piece. Each ends at zero if the piece holds it there.</summary>
    [MethodImpl(Hot.Loop)]
    public void Move(double[] levels, Piece piece, bool ofStates)
    {
        ReadOnlySpan<bool> isBasic = piece.Basis.IsBasic;
        for (int v = ofStates ? 0 : Program.States, end = ofStates ? Program.States : levels.Length; v < end; v++)
        {
            Cancellation.Add(ref levels[v], piece.Length * piece.Values[v], Cancellation.InInverses);
            if (isBasic[v] != ofStates)
                levels[v] = 0;
        }
    }

    /// <summary>A value, but not below zero by rounding if its variable has a sign.</summary>
    [MethodImpl(Hot.Inline)]
    public double Signed(int variable, double value) => value < 0 && !Program.Unsigned[variable] ? 0 : value;

    private Piece PieceOf(Basis basis, double length)
    {
        Motion motion = Motion.Steady;
        for (int v = 0; v < basis.Ray.Length && motion != Motion.PricesJump; v++)
        {
            if (Program.Variables[v].IsArtificial && basis.IsOpen(v))
                motion = v < Program.States ? Motion.PricesJump : Motion.PlanJumps;
        }
        if (motion == Motion.Steady)
            return new(basis, motion, basis.Exact, length);

        double[] ray = new double[Program.Count];
        for (int v = 0; v < ray.Length; v++)
            ray[v] = basis.IsBasic[v] == (motion == Motion.PlanJumps) ? basis.Ray[v] : 0;
        return new(basis, motion, ray, length);
    }

    /// <summary>The level that should be zero at each breakpoint.</summary>
    [MethodImpl(Hot.Loop)]
    private double[] Levels(BaseSequence sequence, Piece[] pieces)
    {
        double[] levels = new double[pieces.Length - 1];
        for (int k = 0; k < levels.Length; k++)
        {
            Excursion excursion = sequence.Breakpoints[k].Excursion;
            double level = sequence.StartsAtBoundary(excursion) ? Boundary[excursion.Variable] : 0;
            foreach (ref readonly Piece piece in pieces.AsSpan(excursion.Start..excursion.End))
                level += piece.Length * piece.Values[excursion.Variable];
            levels[k] = level;
        }
        return levels;
    }
}
