using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// Pivots that lead from one basis through others. They are the product form of every tableau on the way, so no basis is ever
/// factorised. A line of a tableau is carried from the nearest pivot that holds it, or else from where the chain branches off.
/// </summary>
internal sealed class PivotChain
{
    private readonly PivotChain? trunk;
    private readonly int fork;

    /// <summary>A chain that starts at the program's own basis.</summary>
    public PivotChain(RatesProgram program, Effort effort)
    {
        Program = program;
        Effort = effort;
        Column = new double[program.Count];
        Row = new double[program.Count];
    }

    /// <summary>A chain that starts after the first <paramref name="fork"/> pivots of another, which must not change meanwhile.</summary>
    public PivotChain(PivotChain trunk, int fork)
    {
        this.trunk = trunk;
        this.fork = fork;
        Depth = trunk.Depth + 1;
        Program = trunk.Program;
        Effort = trunk.Effort;
        Column = trunk.Column;
        Row = trunk.Row;
    }

    public RatesProgram Program { get; }

    public Effort Effort { get; }

    /// <summary>The number of chains between this one and the program's own basis.</summary>
    public int Depth { get; }

    public List<Pivot> Pivots { get; } = [];

    /// <summary>The last column that was found on any chain of this program.</summary>
    private double[] Column { get; }

    /// <summary>The last row, likewise.</summary>
    private double[] Row { get; }

    /// <summary>
    /// Finds the column of a nonbasic variable, or the row of a basic one, in the tableau after the first <paramref name="position"/>
    /// pivots. Its own entry is 1. It lasts until the next line of that side is found.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public double[] Find(Side side, int variable, int position)
    {
        ReadOnlySpan<Pivot> pivots = CollectionsMarshal.AsSpan(Pivots);
        double[] line = side == Side.Primal ? Column : Row;
        int nearest = Nearest(pivots, variable, position);
        long work = line.Length;
        if (nearest >= 0)
        {
            Edge edge = pivots[nearest].EdgeOf(side);
            Array.Clear(line);
            edge.Entries.AddTo(1 / (pivots[nearest].Entering == variable ? edge.AtEntering : edge.AtLeaving), line);
        }
        else if (trunk is not null)
        {
            trunk.Find(side, variable, fork);
        }
        else
        {
            Program.Write(side, variable, line);
        }

        for (int k = nearest + 1; k < position; k++)
            work += pivots[k].Carry(side, forward: true, line);
        for (int k = nearest - 1; k >= position; k--)
            work += pivots[k].Carry(side, forward: false, line);
        Effort.Spend(work);
        return line;
    }

    /// <summary>The pivot whose column and row were found last.</summary>
    public Pivot LastFound(int entering, int leaving)
    {
        Effort.Pivots++;
        return new(entering, leaving, EdgeOf(Column), EdgeOf(Row));

        Edge EdgeOf(double[] line) => new(new(line), line[entering], line[leaving]);
    }

    /// <summary>The pivot that exchanges two variables after the first <paramref name="position"/> pivots.</summary>
    public Pivot Exchange(int entering, int leaving, int position)
    {
        Find(Side.Primal, entering, position);
        Find(Side.Dual, leaving, position);
        return LastFound(entering, leaving);
    }

    [MethodImpl(Hot.Inline)]
    private static int Nearest(ReadOnlySpan<Pivot> pivots, int variable, int position)
    {
        for (int back = position - 1, ahead = position; back >= 0 || ahead < pivots.Length; back--, ahead++)
        {
            if (back >= 0 && pivots[back].Involves(variable))
                return back;
            if (ahead < pivots.Length && pivots[ahead].Involves(variable))
                return ahead;
        }
        return -1;
    }
}
