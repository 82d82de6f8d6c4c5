namespace Sccp.Tests.Simplex;

/// <summary>What a drawn network has besides stock, inflows, holding costs and resources.</summary>
[Flags]
public enum Features
{
    None = 0,
    Capacities = 1,
    ActivityCosts = 2,
    Revenues = 4,
    Demand = 8,
    Choices = 16,
    Assembly = 32,
    Uncertainty = 64,
    FinalMinimums = 128,
    UnlimitedRates = 256,
}

/// <summary>A seeded network. One with ties has small whole numbers for data, and many buffers with no stock and no inflow.</summary>
internal sealed class DrawnNetwork(int seed, bool ties, Features features, int mostBuffers = 30)
{
    private readonly Random random = new(seed);

    public Network Draw()
    {
        int buffers = random.Next(2, mostBuffers + 1), resources = random.Next(1, buffers / 3 + 2);
        var network = new Network(Number(2, 12) * (1 + buffers / 2));
        bool evenCosts = ties && Chance(0.4);
        for (int i = 0; i < resources; i++)
            network.Resources.Add(new($"r{i}") { Capacity = Number(1, 3) });
        for (int k = 0; k < buffers; k++)
            network.Buffers.Add(Buffer(k, evenCosts));

        bool isLine = Chance(0.4);
        for (int k = 0; k < buffers; k++)
        {
            AddActivity(network, k, isLine);
            if (Has(Features.Choices, 0.3))
                AddActivity(network, k, isLine: false);
        }
        if (Has(Features.Uncertainty, 1))
            network.Robust = Chance(0.5) ? UncertaintySet.Box(1) : UncertaintySet.Budget(Number(1, 2));
        return network;
    }

    private NetworkBuffer Buffer(int k, bool evenCosts)
    {
        double initial = ties && Chance(0.4) ? 0 : Number(1, 9), inflow = ties && Chance(0.7) ? 0 : Number(1, 4) / 32;
        if (Has(Features.Demand, 0.15))
            (initial, inflow) = (initial + Number(2, 6), -Number(1, 2) / 64);
        return new($"b{k}")
        {
            Initial = initial,
            Inflow = inflow,
            HoldingCost = evenCosts ? 1 : Number(1, 4),
            Capacity = Has(Features.Capacities, 0.4) ? initial + Number(0, 6) : double.PositiveInfinity,
            FinalMinimum = Has(Features.FinalMinimums, 0.2) ? Number(1, 3) : null,
        };
    }

    private void AddActivity(Network network, int from, bool isLine)
    {
        int buffers = network.Buffers.Count, other = random.Next(buffers);
        string name = $"a{network.Activities.Count}";
        network.Activities.Add(new(name)
        {
            From = Has(Features.Assembly, 0.15) && other != from ? [($"b{from}", 1), ($"b{other}", Number(1, 2))] : [($"b{from}", 1)],
            Uses = Has(Features.UnlimitedRates, 0.15) ? [] : [($"r{random.Next(network.Resources.Count)}", Number(1, 4) / 4)],
            Cost = Has(Features.ActivityCosts, 0.5) ? Number(1, 5) : Has(Features.Revenues, 0.2) ? -Number(1, 5) : 0,
            TimeSpread = Number(0, 2) / 8,
        });
        if (isLine)
        {
            if (from + 1 < buffers)
                network.Routing.Add(new(name, $"b{from + 1}", 1));
            return;
        }
        foreach (int to in Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(buffers)).Distinct().Where(to => to != from))
            network.Routing.Add(new(name, $"b{to}", Number(1, 2) / 7));
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private bool Has(Features feature, double probability) => features.HasFlag(feature) && Chance(probability);

    private double Number(int least, int most) => ties ? random.Next(least, most + 1) : least + (most - least) * random.NextDouble();
}
