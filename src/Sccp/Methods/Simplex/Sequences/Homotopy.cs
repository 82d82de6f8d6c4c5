using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// Follows the optimum along a line of horizons and boundary levels (Weiss, 2008). The lengths are linear along it until a block of
/// intervals or a level reaches zero. The sequence is then mended at that place, and the path goes on.
/// </summary>
internal sealed class Homotopy
{
    /// <summary>A path that takes this many wrong turns is lost.</summary>
    private const int MostWrongTurns = 200;

    /// <summary>So is one on which a collision that was passed over has left a length this share of the horizon below zero.</summary>
    private const double Astray = 1e-2;

    /// <summary>The numbers that an interval holds for each variable: the parts of its basis, and its pivot's column and row.</summary>
    private const int NumbersPerVariable = 5;

    /// <summary>And for each other interval: the time equations and their inverse, with room to grow.</summary>
    private const int NumbersPerInterval = 3;

    /// <summary>The work of a step apart from its products, for each interval and each variable.</summary>
    private const int Bookkeeping = 50;

    private readonly BoundaryLine boundary;
    private readonly SlopeHistories slopes;
    private readonly RatioTest ratioTest;
    private readonly Effort effort;

    /// <summary>No sequence is optimal twice along a line, so one that returns shows a wrong turn.</summary>
    private readonly HashSet<ulong> visited = [];

    /// <summary>Starts from the basis at the end of a chain, which must be optimal alone at the start of the line.</summary>
    public Homotopy(Basis basis, PivotChain chain, BoundaryLine boundary)
    {
        this.boundary = boundary;
        effort = chain.Effort;
        Sequence = new(basis, chain);
        slopes = new(Sequence);
        Equations = new(Sequence, boundary, slopes);
        ratioTest = new(Sequence, boundary, Equations, slopes);
    }

    public BaseSequence Sequence { get; }

    public TimeEquations Equations { get; }

    /// <summary>Goes to the end of the line.</summary>
    public bool Finish()
    {
        while (boundary.Remaining > 0)
        {
            if (!Advance())
                return false;
        }
        return true;
    }

    /// <summary>Goes on until the sequence starts and ends with the bases that are given.</summary>
    public bool Reach(Basis? first, Basis? last)
    {
        while (first?.IsSameAs(Sequence.Bases[0]) == false || last?.IsSameAs(Sequence.Bases[^1]) == false)
        {
            if (boundary.Remaining == 0)
                return effort.Fail(Setback.Rounding);
            if (!Advance())
                return false;
        }
        return true;
    }

    /// <summary>Makes room for a boundary level that is about to rise from zero.</summary>
    public bool Open(int variable)
    {
        bool isState = variable < Sequence.States;
        if (Sequence.Bases[isState ? 0 : ^1].IsOpen(variable))
            return true;
        Crossing crossing = isState ? new(0, 0, variable, Crossing.None) : new(Sequence.Count, Sequence.Count, Crossing.None, variable);
        return Bridging.Find(Sequence, boundary, crossing) is { } passage && Replace(crossing, passage);
    }

    private bool Advance()
    {
        double intervals = Sequence.Count;
        int variables = Sequence.Chain.Program.Count;
        effort.Spend(Bookkeeping * (Sequence.Count + variables));
        if (!effort.MayGoOn(intervals * (NumbersPerVariable * variables + NumbersPerInterval * intervals)) || !Equations.FindGrowths())
            return false;
        Collision collision = ratioTest.Next();
        Equations.Advance(Math.Clamp(collision.Step, 0, boundary.Remaining));
        if (effort.WrongTurns > 0 && IsAstray())
            return effort.Fail(Setback.Rounding);
        if (boundary.Remaining == 0)
            return true;

        effort.Collisions++;
        var crossing = Crossing.Of(collision, Sequence, Equations.Growths);
        if (Bridging.Find(Sequence, boundary, crossing) is not { } passage)
            return effort.Setback == Setback.Rounding && CountWrongTurn();
        return Replace(crossing, passage) && (visited.Add(Sequence.Fingerprint) || CountWrongTurn());
    }

    private bool Replace(Crossing crossing, Passage passage)
    {
        Sequence.Replace(crossing.Start, crossing.End, passage);
        slopes.Replace(crossing.Start, crossing.End, passage.Bases);
        return Equations.Replace(crossing.Start, crossing.End, passage);
    }

    private bool IsAstray()
    {
        foreach (double length in Equations.Lengths)
        {
            if (!(length >= -Astray * boundary.Horizon))
                return true;
        }
        return false;
    }

    private bool CountWrongTurn() => ++effort.WrongTurns <= MostWrongTurns || effort.Fail(Setback.Rounding);
}
