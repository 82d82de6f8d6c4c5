namespace Sccp.Conic.Narrow;

/// <summary>One row's elimination: where its entries are in the front, and the entry that each pair of them updates.</summary>
/// <param name="Row">The row.</param>
/// <param name="Offset">Where its part of a stage's factor begins.</param>
/// <param name="Diagonal">The slot of its pivot.</param>
/// <param name="Neighbours">The places in which it has an entry when its turn comes.</param>
/// <param name="Slots">The slots of those entries.</param>
/// <param name="Updates">The slot of each pair of neighbours a ≥ b, in the order of a and then b.</param>
internal sealed record Pivot(int Row, int Offset, int Diagonal, int[] Neighbours, int[] Slots, int[] Updates);

/// <summary>
/// The symbolic factorisation of one stage of the normal equations, which serves for every stage. A run of stages is eliminated from
/// first to last through one small front, whose places are: the stage's own rows, the next stage's rows, the rows of the run's first
/// stage (its seam, which is left for last so that runs are independent), and the choices.
/// </summary>
internal sealed class StageElimination
{
    private readonly int[] slots;

    /// <summary>Orders the rows by least degree. Those that the stage before does not enter come first.</summary>
    public StageElimination(NarrowProgram program, IEnumerable<NarrowColumn> columns)
    {
        Rows = program.Rows.Count;
        Choices = program.Choices.Count;
        slots = new int[Places * Places];
        Array.Fill(slots, -1);
        bool[] isLinked = new bool[Rows];
        foreach (NarrowColumn column in columns)
        {
            foreach (NarrowEntry entry in column.Entries)
            {
                isLinked[entry.Row] |= entry.InNextStage;
                column.Entries.ForEach(other => Slot(Place(entry), Place(other)));
            }
        }
        foreach (var (c, choice) in program.Choices.Index())
            choice.Entries.ForEach(entry => Slot(entry.Row, Choice(c)));
        Linked = [.. Enumerable.Range(0, Rows).Where(row => isLinked[row])];
        Carries = Moves(from: Next, to: row => row, [.. Linked.Select(Seam)]);
        SetAside = Moves(from: row => row, to: Seam, [.. Linked.Select(Next)]);

        List<int> left = [.. Enumerable.Range(0, Places)];
        Pivots = new Pivot[Rows];
        for (int k = 0; k < Rows; k++)
        {
            int row = left.Where(place => place < Rows && isLinked[place] == (k >= LocalRows)).MinBy(place => Neighbours(place).Length);
            left.Remove(row);
            Pivots[k] = Eliminate(row, Neighbours(row));
            FactorLength += 1 + Pivots[k].Neighbours.Length;
        }

        int[] Neighbours(int row) => [.. left.Where(place => place != row && slots[row * Places + place] >= 0)];
    }

    public int Rows { get; }

    public int Choices { get; }

    public int Places => 3 * Rows + Choices;

    /// <summary>The rows that columns of the stage before enter.</summary>
    public int[] Linked { get; }

    /// <summary>The number of rows that are not linked. Their pivots come first.</summary>
    public int LocalRows => Rows - Linked.Length;

    public Pivot[] Pivots { get; }

    /// <summary>The moves by which the next stage's part of the front becomes the stage's own.</summary>
    public (int From, int To)[] Carries { get; }

    /// <summary>The moves by which the first stage's linked rows become the seam.</summary>
    public (int From, int To)[] SetAside { get; }

    /// <summary>The number of entries of the front.</summary>
    public int FrontLength { get; private set; }

    /// <summary>The number of entries of a stage's factor: for each pivot, its inverse and then its multipliers.</summary>
    public int FactorLength { get; }

    public int Place(NarrowEntry entry) => entry.InNextStage ? Next(entry.Row) : entry.Row;

    public int Next(int row) => Rows + row;

    public int Seam(int row) => 2 * Rows + row;

    public int Choice(int choice) => 3 * Rows + choice;

    /// <summary>The slot of the front's entry between two places, or −1 if it is always zero.</summary>
    public int Find(int one, int other) => slots[one * Places + other];

    private int Slot(int one, int other)
    {
        if (Find(one, other) < 0)
            slots[one * Places + other] = slots[other * Places + one] = FrontLength++;
        return Find(one, other);
    }

    /// <summary>The moves of the linked rows' entries: with each other, with the given places and with the choices.</summary>
    private (int From, int To)[] Moves(Func<int, int> from, Func<int, int> to, int[] others)
    {
        List<(int, int)> moves = [];
        foreach (int row in Linked)
        {
            foreach (int other in Linked.Where(other => other <= row))
                moves.Add((Slot(from(row), from(other)), Slot(to(row), to(other))));
            foreach (int place in others.Concat(Enumerable.Range(Choice(0), Choices)))
                moves.Add((Slot(from(row), place), Slot(to(row), place)));
        }
        return [.. moves];
    }

    private Pivot Eliminate(int row, int[] neighbours)
    {
        List<int> updates = [];
        for (int a = 0; a < neighbours.Length; a++)
        {
            for (int b = 0; b <= a; b++)
                updates.Add(Slot(neighbours[a], neighbours[b]));
        }
        int[] entries = Array.ConvertAll(neighbours, place => Slot(row, place));
        return new(row, FactorLength, Slot(row, row), neighbours, entries, [.. updates]);
    }
}
