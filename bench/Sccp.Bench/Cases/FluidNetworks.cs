namespace Sccp.Bench.Cases;

/// <summary>Seeded queueing networks with one activity for each buffer, in which the cost of holding fluid is minimised.</summary>
internal static class FluidNetworks
{
    private const int BuffersPerMachine = 10;

    /// <summary>A line on which each machine does a run of consecutive steps.</summary>
    public static Problem Line(int buffers, Random random) =>
        Drain(Chain(buffers), step => step / BuffersPerMachine, random);

    /// <summary>A line that returns to each machine again and again.</summary>
    public static Problem Reentrant(int buffers, Random random) =>
        Drain(Chain(buffers), step => step % Machines(buffers), random);

    /// <summary>A multi-class network in which each class feeds half of the others, so that every stage is dense.</summary>
    public static Problem Dense(int buffers, Random random)
    {
        var routing = new List<MatrixEntry>();
        for (int from = 0; from < buffers; from++)
        {
            int[] targets = [.. Enumerable.Range(0, buffers).Where(to => to != from && random.NextDouble() < 0.5)];
            double[] weights = random.Between(0.1, 1, targets.Length);
            double scale = random.Between(0.5, 0.9) / weights.Sum();
            routing.AddRange(targets.Select((to, k) => new MatrixEntry(to, from, scale * weights[k])));
        }
        return Drain(SparseMatrix.FromEntries(buffers, buffers, routing), step => step % Machines(buffers), random);
    }

    /// <summary>A re-entrant line whose service times lie in an ellipsoid, which makes each machine a second-order cone.</summary>
    public static Problem Robust(int buffers, Random random)
    {
        Problem line = Reentrant(buffers, random);
        var (entries, capacity, cones) = (new List<MatrixEntry>(), new List<double>(), new List<Cone>());
        foreach (var machine in line.H.Entries.GroupBy(entry => entry.Row))
        {
            int head = capacity.Count;
            capacity.Add(1);
            foreach (var (_, step, time) in machine)
            {
                entries.Add(new(head, step, time));
                entries.Add(new(capacity.Count, step, -random.Between(0.1, 0.4) * time));
                capacity.Add(0);
            }
            cones.Add(Cone.SecondOrder(capacity.Count - head));
        }
        return new Problem(
            line.Horizon, line.G, line.F, SparseMatrix.FromEntries(capacity.Count, buffers, entries),
            line.Alpha, line.A, Schedule.Constant([.. capacity]), d: line.D, k1: line.K1, k2: cones, sense: Sense.Minimize);
    }

    private static int Machines(int buffers) => (buffers + BuffersPerMachine - 1) / BuffersPerMachine;

    private static SparseMatrix Chain(int buffers) =>
        SparseMatrix.FromEntries(buffers, buffers, Enumerable.Range(1, buffers - 1).Select(to => new MatrixEntry(to, to - 1, 1)));

    /// <summary>Arrivals alone keep each machine 60% to 85% busy, and the horizon is about what the backlog takes to clear.</summary>
    private static Problem Drain(SparseMatrix routing, Func<int, int> machineOf, Random random)
    {
        int buffers = routing.Rows;
        double[] inflow = random.Between(0.01, 0.05, buffers), times = random.Between(0.5, 1.5, buffers);
        double[] visits = Throughput(routing, inflow), loads = new double[Machines(buffers)];
        for (int step = 0; step < buffers; step++)
            loads[machineOf(step)] += times[step] * visits[step];
        double[] busy = random.Between(0.6, 0.85, loads.Length);

        var service = Enumerable.Range(0, buffers)
            .Select(step => new MatrixEntry(machineOf(step), step, times[step] * busy[machineOf(step)] / loads[machineOf(step)]));
        var balance = SparseMatrix.Identity(buffers).Entries.Concat(routing.Entries.Select(entry => entry with { Value = -entry.Value }));
        return new Problem(
            horizon: 100,
            g: SparseMatrix.FromEntries(buffers, buffers, balance),
            f: SparseMatrix.Identity(buffers),
            h: SparseMatrix.FromEntries(loads.Length, buffers, service),
            alpha: Schedule.Constant(random.Between(0.1, 1.1, buffers)),
            a: Schedule.Constant(inflow),
            b: Schedule.Constant([.. loads.Select(_ => 1.0)]),
            d: Schedule.Constant(random.Between(0.5, 2, buffers)),
            k1: [Cone.Zero(buffers)],
            sense: Sense.Minimize);
    }

    /// <summary>Solves the traffic equations by following what arrives until next to nothing of it is left in the network.</summary>
    private static double[] Throughput(SparseMatrix routing, double[] inflow)
    {
        double[] total = new double[inflow.Length];
        for (double[] wave = inflow; wave.Sum() > 1e-9;)
        {
            double[] next = new double[wave.Length];
            foreach (var (to, from, fraction) in routing.Entries)
                next[to] += fraction * wave[from];
            for (int step = 0; step < wave.Length; step++)
                total[step] += wave[step];
            wave = next;
        }
        return total;
    }
}
