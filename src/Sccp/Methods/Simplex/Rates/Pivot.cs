namespace Sccp.Methods.Simplex.Rates;

/// <summary>The two halves of a basic solution.</summary>
internal enum Side
{
    /// <summary>The rates of the basic variables. They move along columns of the tableau.</summary>
    Primal,

    /// <summary>The reduced costs of the others. They move along its rows.</summary>
    Dual,
}

/// <summary>A column or a row of the tableau, over all the variables, with its entries for the two that a pivot exchanges.</summary>
internal readonly record struct Edge(PackedVector Entries, double AtEntering, double AtLeaving)
{
    public Edge Reversed => new(Entries, AtLeaving, AtEntering);
}

/// <summary>
/// A step between adjacent bases. The column d has A d = 0, and is zero on the variables that stay nonbasic. The row is a combination
/// of the rows of A, and is zero on those that stay basic. Up to scale, both are the same in either direction.
/// </summary>
internal sealed record Pivot(int Entering, int Leaving, Edge Column, Edge Row)
{
    /// <summary>The share by which the column and the row may differ on the pivot's element before rounding has spoilt one.</summary>
    private const double Disagreement = 1e-4;

    /// <summary>Whether the column is orthogonal to the row, as it must be.</summary>
    public bool IsSound =>
        Math.Abs(Column.AtEntering * Row.AtEntering + Column.AtLeaving * Row.AtLeaving)
        < Disagreement * Math.Abs(Column.AtLeaving * Row.AtLeaving);

    public Pivot Reversed => new(Leaving, Entering, Column.Reversed, Row.Reversed);

    public bool Involves(int variable) => variable == Entering || variable == Leaving;

    public Edge EdgeOf(Side side) => side == Side.Primal ? Column : Row;

    /// <summary>Rewrites a column or a row of the tableau for the basis on the other side of this pivot, and returns the work.</summary>
    public int Carry(Side side, bool forward, Span<double> line)
    {
        bool clearsLeaving = (side == Side.Primal) == forward;
        int cleared = clearsLeaving ? Leaving : Entering;
        if (line[cleared] == 0)
            return 1;
        Edge edge = EdgeOf(side);
        edge.Entries.AddTo(-line[cleared] / (clearsLeaving ? edge.AtLeaving : edge.AtEntering), line);
        line[cleared] = 0;
        return edge.Entries.Cost;
    }

    /// <summary>The basic solution after this pivot: a rate for each basic variable, and a reduced cost for each of the others.</summary>
    public double[] Apply(double[] before)
    {
        double[] after = before.AsSpan().ToArray();
        double primalStep = -before[Leaving] / Column.AtLeaving;
        double dualStep = -before[Entering] / Row.AtEntering;
        if (primalStep != 0)
            Column.Entries.AddTo(primalStep, after);
        if (dualStep != 0)
            Row.Entries.AddTo(dualStep, after);
        after[Entering] = primalStep * Column.AtEntering;
        after[Leaving] = dualStep * Row.AtLeaving;
        return after;
    }
}
