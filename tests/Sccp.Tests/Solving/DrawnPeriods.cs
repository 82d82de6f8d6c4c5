namespace Sccp.Tests.Solving;

/// <summary>Seeded problems of many periods and few rows. Every other seed has whole numbers for data, and so is full of ties.</summary>
internal sealed class DrawnPeriods
{
    private readonly Random random;
    private readonly bool isWhole;
    private readonly double[] times;

    public DrawnPeriods(int seed)
    {
        random = new(seed);
        isWhole = seed % 2 == 0;
        bool isEven = random.Next(3) > 0;
        double time = 0;
        times = [0, .. Enumerable.Range(0, random.Next(130, 400)).Select(_ => time += isEven ? 1 : Draw(1, 4) / 2)];
        Horizon = time + 1;
    }

    public double Horizon { get; }

    /// <summary>Stores around a junction that can always buy and spill, with loads, lumps, outages and holding costs.</summary>
    public Network Site()
    {
        double[] price = Values(-2, 10);
        var network = new Network(Horizon);
        network.Buffers.Add(new("junction") { Capacity = 0, Inflow = Sometimes(new Steps(times, Values(-3, 0)), 0) });
        network.Resources.Add(new("converter") { Capacity = Sometimes(new Steps(times, Values(0, 4)), Draw(1, 6)) });
        network.Activities.Add(new("buy") { To = "junction", Cost = new Steps(times, price.Select(value => value + 3)) });
        network.Activities.Add(new("sell") { From = "junction", Cost = new Steps(times, price.Select(value => -value)), MaxRate = 4 });
        network.Activities.Add(new("sun") { To = "junction", MaxRate = new Steps(times, Values(-3, 3).Select(sun => Math.Max(0, sun))) });
        network.Activities.Add(new("spill") { From = "junction", Cost = Sometimes(1, 0) });
        for (int i = random.Next(1, 4); i > 0; i--)
            AddStore(network, $"store {i}");
        return network;
    }

    /// <summary>Matrices with every linear cone and every weight. Doing nothing is feasible, and all variables have limits.</summary>
    public Problem Matrices()
    {
        const int Controls = 3;
        double[][] g = [[Draw(1, 3), -Draw(1, 3), 0], [0, Draw(1, 3), -Draw(1, 3)], [0, 0, 0], [Draw(-2, 2), 0, Draw(-2, 2)], [0, 0, 0]];
        double[][] f = [[1, 0, 0], [0, 1, 0], [1, Draw(0, 2), 1], [0, 0, Draw(0, 1)], [0, -1, 0]];
        double[][] h = [[1, 1, 0], [0, Draw(0, 2), 1], [0, 0, -1]];
        bool hasRunningCosts = random.Next(2) == 0;
        return new Problem(
            Horizon, SparseMatrix.FromRows(g), SparseMatrix.FromRows(f), SparseMatrix.FromRows(h),
            alpha: Table(() => [2, 1, Draw(8, 12), random.Next(5) == 0 ? Problem.NoLimit : Draw(3, 9), 4], every: random.Next(1, 60)),
            b: Table(() => [Draw(0, 4), Draw(1, 4), 2], every: 7),
            gamma: Table(() => [Draw(-5, 5), Draw(-5, 5), Draw(-5, 5)], every: 1),
            c: hasRunningCosts ? Table(() => [Draw(-2, 2) / 100, 0, Draw(-2, 2) / 100], every: 11) : Schedule.Zero(Controls),
            d: hasRunningCosts ? Table(() => [Draw(-2, 2) / 100, 0, Draw(-2, 2) / 100], every: 5) : Schedule.Zero(3),
            k1: [Cone.Zero(2), Cone.Nonnegative(3)],
            k3: [Cone.Nonnegative(2), Cone.Free(1)],
            k4: [Cone.Nonnegative(1), Cone.Free(1), Cone.Nonnegative(1)],
            sense: random.Next(2) == 0 ? Sense.Maximize : Sense.Minimize);
    }

    /// <summary>
    /// A house that chooses its sizes and pays for its peak, with stores that leak, cycle and may be worth something at the end.
    /// </summary>
    public Model House()
    {
        var model = new Model(Horizon) { Discount = random.Next(3) == 0 ? Draw(1, 3) / 1000 : 0 };
        Steps price = new(times, Values(1, 10)), sun = new(times, Values(-1, 1).Select(share => Math.Max(0, share)));
        Expression peak = model.Choice("peak", min: 0), panels = model.Choice("panels", min: 0, max: Draw(2, 9));
        Expression buy = model.Control("buy", min: 0, max: peak), solar = model.Control("solar", min: 0, max: sun * panels);
        Expression surplus = buy + solar - new Steps(times, Values(0, 3)), running = price * buy;
        Expression once = Draw(1, 20) * peak + Draw(50, 300) * panels;
        for (int i = random.Next(1, 3); i > 0; i--)
        {
            bool isCyclic = random.Next(2) == 0, isSized = random.Next(2) == 0;
            Expression size = isSized ? model.Choice($"size{i}", min: 1) : Sometimes(new Steps(times, Values(2, 9)), Draw(2, 20));
            Expression level = model.State($"level{i}", initial: isCyclic ? null : 1, min: 0, max: size, cyclic: isCyclic);
            Expression fill = model.Control($"fill{i}", min: 0, max: Draw(1, 4)), draw = model.Control($"draw{i}", min: 0, max: 3);
            Steps yield = Sometimes(new Steps(times, Values(7, 9).Select(tenths => tenths / 10)), 0.9);
            model.Derivative(level, yield * fill - draw - Draw(0, 4) / 500 * level);
            surplus += draw - fill;
            running += Sometimes(0.02, 0) * level;
            once += (isSized ? Draw(20, 90) * size : 0) - Draw(0, 2) * level.At(Horizon);
            if (random.Next(3) == 0)
                model.Require(level.At(times[50] + 0.25) >= 1);
        }
        model.Require(surplus >= 0);
        model.Minimize(running, once);
        return model;
    }

    private void AddStore(Network network, string name)
    {
        double capacity = Draw(2, 30), initial = Math.Min(capacity, Draw(0, 6));
        network.Buffers.Add(new(name)
        {
            Initial = initial,
            Capacity = capacity,
            FinalMinimum = random.Next(2) == 0 ? initial : null,
            HoldingCost = Sometimes(Draw(1, 5) / 100, 0),
            Inflow = Sometimes(new Steps(times, Values(0, 1)), 0),
        });
        network.Activities.Add(new($"fill {name}") { From = "junction", To = [(name, isWhole ? 1 : 0.9)], Uses = "converter" });
        network.Activities.Add(new($"draw {name}") { From = name, To = "junction", MaxRate = Draw(1, 5) });
        if (random.Next(3) == 0)
            network.Arrivals.Add(new(times[times.Length / 2] + 0.25, name, 1));
    }

    private Steps Sometimes(Steps rarer, Steps usual) => random.Next(3) == 0 ? rarer : usual;

    private double Draw(int low, int high) => isWhole ? random.Next(low, high + 1) : low + (high - low) * random.NextDouble();

    private double[] Values(int low, int high) => Array.ConvertAll(times, _ => Draw(low, high));

    private Schedule Table(Func<double[]> row, int every)
    {
        double[] changes = [.. times.Where((_, period) => period % every == 0)];
        return new(changes, Array.ConvertAll(changes, _ => row()));
    }
}
