namespace Sccp.Tests.Solving;

/// <summary>Other statements of a problem, whose optimum is known from its own.</summary>
internal static class Restatements
{
    /// <summary>The problem with time, amounts and costs counted in other units. Its optimum is amount × cost times the old one.</summary>
    public static Problem InUnits(Problem p, double time, double amount, double cost) => new(
        p.Horizon * time, p.G, p.F, p.H,
        Map(p.Alpha, time, v => Scaled(amount, v)),
        Map(p.A, time, v => Scaled(amount / time, v)), Map(p.B, time, v => Scaled(amount / time, v)),
        Map(p.Gamma, time, v => Scaled(cost, v)), Map(p.C, time, v => Scaled(cost / time, v)), Map(p.D, time, v => Scaled(cost / time, v)),
        p.K1, p.K2, p.K3, p.K4, p.Sense, p.Constant * amount * cost);

    /// <summary>The problem with its constraints and variables shuffled, and each scaled by up to some powers of ten either way.</summary>
    public static Problem Shuffled(Problem p, int seed, double decades)
    {
        var random = new Random(seed);
        var (r1, k1) = Shuffle(p.K1);
        var (r2, k2) = Shuffle(p.K2);
        var (c3, k3) = Shuffle(p.K3);
        var (c4, k4) = Shuffle(p.K4);
        return new(
            p.Horizon, Matrix(r1, p.G, c3), Matrix(r1, p.F, c4), Matrix(r2, p.H, c3),
            Vector(r1, p.Alpha), Vector(r1, p.A), Vector(r2, p.B), Vector(c3, p.Gamma), Vector(c3, p.C), Vector(c4, p.D),
            k1, k2, k3, k4, p.Sense, p.Constant);

        ((int From, double Scale)[], Cone[]) Shuffle(IEnumerable<Cone> cones)
        {
            var blocks = new List<(int Start, Cone Cone)>();
            foreach (Cone cone in cones.SelectMany(cone => cone.IsLinear ? Enumerable.Repeat(Single(cone), cone.Size) : [cone]))
                blocks.Add((blocks.Sum(block => block.Cone.Size), cone));
            var order = blocks
                .Select(block => (block.Start, block.Cone, Scale: Math.Pow(10, decades * (2 * random.NextDouble() - 1)))).ToArray();
            random.Shuffle(order);
            var lines = order.SelectMany(b => Enumerable.Range(b.Start, b.Cone.Size).Select(line => (line, b.Scale)));
            return ([.. lines], [.. order.Select(b => b.Cone)]);
        }

        static Cone Single(Cone cone) =>
            cone.Kind switch { ConeKind.Zero => Cone.Zero(1), ConeKind.Free => Cone.Free(1), _ => Cone.Nonnegative(1) };

        static Schedule Vector((int From, double Scale)[] lines, Schedule s) =>
            Map(s, 1, v => [.. lines.Select(line => line.Scale * v[line.From])]);

        static SparseMatrix Matrix((int From, double Scale)[] rows, SparseMatrix m, (int From, double Scale)[] columns) =>
            SparseMatrix.FromEntries(rows.Length, columns.Length, rows.SelectMany((row, i) =>
                columns.Select((column, j) => new MatrixEntry(i, j, row.Scale * m[row.From, column.From] * column.Scale))));
    }

    /// <summary>
    /// The paper's dual (3) of a maximisation with constant data, as a problem of its own: p is the control and q the state, and
    /// time runs backward. It is a minimisation with the same optimum.
    /// </summary>
    public static Problem DualOf(Problem p) => new(
        p.Horizon, Negated(p.G), Negated(p.H), Negated(p.F),
        Map(p.Gamma, 1, v => Scaled(-1, v)), Map(p.C, 1, v => Scaled(-1, v)), Map(p.D, 1, v => Scaled(-1, v)), p.Alpha, p.A, p.B,
        DrawnProblem.Dual(p.K3), DrawnProblem.Dual(p.K4), DrawnProblem.Dual(p.K1), DrawnProblem.Dual(p.K2), Sense.Minimize, p.Constant);

    /// <summary>The problem with one more stock, which its demand empties at a given time though a new activity refills it.</summary>
    public static Problem WithShortage(Problem p, double time) => new(
        p.Horizon, Grown(p.G, 1, 1, new MatrixEntry(p.G.Rows, p.ControlCount, -1)), Grown(p.F, 1, 0),
        Grown(p.H, 1, 1, new MatrixEntry(p.H.Rows, p.ControlCount, 1)),
        Grown(p.Alpha, 2 * time), Grown(p.A, -3), Grown(p.B, 1), Grown(p.Gamma, 0), Grown(p.C, 0), p.D,
        [.. p.K1, Cone.Nonnegative(1)], [.. p.K2, Cone.Nonnegative(1)], [.. p.K3, Cone.Nonnegative(1)], p.K4);

    /// <summary>The problem with two more activities that undo each other in the first row, have no limit, and pay together.</summary>
    public static Problem WithRoundTrip(Problem p) => new(
        p.Horizon, Grown(p.G, 0, 2, new(0, p.ControlCount, 1), new(0, p.ControlCount + 1, -1)), p.F, Grown(p.H, 0, 2),
        p.Alpha, p.A, p.B, Grown(p.Gamma, 2, -1), Grown(p.C, 0, 0), p.D, p.K1, p.K2, [.. p.K3, Cone.Nonnegative(2)], p.K4);

    private static SparseMatrix Grown(SparseMatrix m, int rows, int columns, params MatrixEntry[] entries) =>
        SparseMatrix.FromEntries(m.Rows + rows, m.Columns + columns, [.. m.Entries, .. entries]);

    private static Schedule Grown(Schedule s, params double[] entries) => Map(s, 1, v => [.. v, .. entries]);

    private static SparseMatrix Negated(SparseMatrix m) =>
        SparseMatrix.FromEntries(m.Columns, m.Rows, m.Entries.Select(entry => new MatrixEntry(entry.Column, entry.Row, -entry.Value)));

    private static double[] Scaled(double factor, double[] v) => [.. v.Select(entry => factor * entry)];

    private static Schedule Map(Schedule s, double time, Func<double[], double[]> map) =>
        new(s.Times.Select(t => t * time), Enumerable.Range(0, s.Times.Length).Select(k => map(s.Values[k].ToArray())));
}
