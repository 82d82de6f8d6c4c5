namespace Sccp.Bench.Tests;

/// <summary>Seeded networks that mix decay, cycles, sizes, ramps and the rest. Their data change only at whole times.</summary>
internal sealed class DrawnStores
{
    public const int Horizon = 8;

    private readonly Random random;
    private readonly Network network = new(Horizon);

    /// <summary>One network in four uses only what a separated problem can state.</summary>
    private readonly bool isSeparated;

    /// <summary>One in three writes a big number where it means no limit, or a last resort.</summary>
    private readonly bool hasBigNumbers;

    private DrawnStores(int seed)
    {
        random = new(seed);
        isSeparated = seed % 4 == 3;
        hasBigNumbers = seed % 3 == 2;
    }

    private double Unlimited => hasBigNumbers && Chance(0.6) ? Math.Pow(10, random.Next(7, 13)) : double.PositiveInfinity;

    public static Network Draw(int seed) => new DrawnStores(seed).Draw();

    private Network Draw()
    {
        int stores = random.Next(1, 4);
        network.Discount = Wide(0.3) ? Between(0.01, 0.15) : 0;
        network.Robust = Chance(0.2) ? UncertaintySet.Box() : null;
        network.Resources.Add(new("plant") { Capacity = Schedule(2, 5), SizeCost = Wide(0.4) ? Between(1, 10) : null });
        for (int i = 0; i < stores; i++)
        {
            string name = $"store {i}";
            network.Buffers.Add(i > 0 && Chance(0.2) ? new(name) { Capacity = 0, Inflow = Schedule(-1, 0) } : Store(name));
            network.Activities.Add(Work($"fill {i}", from: i == 0 ? null : $"store {random.Next(i)}", name));
            network.Activities.Add(new($"sell {i}") { From = name, Cost = Schedule(-9, 1), MaxRate = Schedule(0.5, 3) });
            if (Chance(0.8))
                network.Activities.Add(new($"rescue {i}") { To = name, Cost = hasBigNumbers ? 1e6 : 30, MaxRate = 20 });
            if (Chance(0.25) && network.Buffers[i].Capacity != 0)
                network.Arrivals.Add(new(random.Next(Horizon + 1), name, Between(-0.3, 1)));
        }
        return network;
    }

    private NetworkBuffer Store(string name)
    {
        Cycle cycle = Wide(0.3) ? Cycle.FromChosenLevel : Chance(0.2) ? Cycle.FromInitial : Cycle.None;
        bool isSized = Wide(0.3);
        return new(name)
        {
            Initial = cycle == Cycle.FromChosenLevel ? 0 : Between(0.5, 1.5),
            Inflow = Chance(0.6) ? Schedule(-1, 0.2) : 0,
            HoldingCost = Chance(0.5) ? Schedule(0, 0.5) : 0,
            Minimum = Chance(0.2) ? Schedule(-1, 0.4) : 0,
            Capacity = Chance(0.6) ? Between(2.5, 5) : isSized ? double.PositiveInfinity : Unlimited,
            SizeCost = isSized ? Between(0.5, 5) : null,
            Cycle = cycle,
            Decay = Wide(0.4) ? Schedule(0, 0.3) : 0,
            FinalMinimum = Chance(0.15) ? Between(0, 1) : null,
            FinalMaximum = Chance(0.2) ? Between(1, 2) : Unlimited,
            FinalValue = Chance(0.35) ? Between(-2, 8) : 0,
            Target = Chance(0.08) ? Schedule(0, 2) : default(Steps?),
        };
    }

    private NetworkActivity Work(string name, string? from, string to)
    {
        bool ramps = Wide(0.3);
        return new(name)
        {
            From = from is null ? [] : Amounts.OverTime((from, Amount(1, 1.2))),
            To = Amounts.OverTime((to, Amount(0.6, 1))),
            Uses = Amounts.OverTime(("plant", Amount(0.5, 1.5))),
            TimeSpread = Between(0, 0.3),
            Cost = Schedule(0.5, 6),
            MinRate = Chance(0.25) ? Schedule(0, 0.6) : 0,
            MaxRate = Chance(0.5) ? Schedule(1, 4) : Unlimited,
            MaxRamp = ramps ? Between(0.3, 3) : double.PositiveInfinity,
            InitialRate = ramps && Chance(0.5) ? Between(0.6, 1) : null,
        };
    }

    private Steps Amount(double least, double most) => Wide(0.3) ? Schedule(least, most) : Between(least, most);

    private Steps Schedule(double least, double most)
    {
        double[] times = [0, .. Enumerable.Range(1, Horizon - 1).Where(_ => Chance(0.25))];
        return new(times, Array.ConvertAll(times, _ => Between(least, most)));
    }

    private double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);

    private bool Chance(double share) => random.NextDouble() < share;

    private bool Wide(double share) => !isSeparated && Chance(share);
}
