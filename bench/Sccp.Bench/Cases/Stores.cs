namespace Sccp.Bench.Cases;

/// <summary>Stores that trade against made-up market prices, in kW, kWh and hours. Beyond 8760 periods, they share one year.</summary>
internal static class Stores
{
    private const int HoursOfYear = 8760;

    /// <summary>A battery whose inverter serves both directions.</summary>
    public static PricedNetwork Battery(int periods, Random random)
    {
        double[] price = Prices(periods, random);
        return new(periods, Length(periods), [new("battery", Capacity: 13.5, Initial: 5)], [new("inverter", 5)],
        [
            new("charge", [("battery", 0.95)], "inverter", price),
            new("discharge", [("battery", -1.05)], "inverter", Rounded(price, value => -value)),
        ]);
    }

    /// <summary>A building with solar panels and a battery, and a heat pump with a tank whose contents cost a little to keep.</summary>
    public static PricedNetwork Site(int periods, Random random)
    {
        double[] price = Prices(periods, random), hours = Starts(periods);
        double[] sun = Rounded(Sun(periods, random), share => 10 * share), load = Loads(periods, random);
        double[] heat = Rounded(hours, hour => -(1.6 + 1.4 * Winter(hour)) * random.Between(0.7, 1.3));
        return new(
            periods, Length(periods),
            [
                new("board", Capacity: 0, Inflow: load),
                new("battery", Capacity: 13.5, Initial: 5),
                new("tank", Capacity: 20, Initial: 10, HoldingCost: 0.0002, Inflow: heat),
            ],
            [new("connection", 11), new("inverter", 5), new("compressor", 3)],
            [
                new("buy", [("board", 1)], "connection", Rounded(price, value => value + 0.12)),
                new("sell", [("board", -1)], "connection", Rounded(price, value => -value)),
                new("solar", [("board", 1)], MaxRate: sun),
                new("charge", [("board", -1), ("battery", 0.95)], "inverter"),
                new("discharge", [("battery", -1.05), ("board", 1)], "inverter"),
                new("pump", [("board", -1), ("tank", 3)], "compressor"),
            ]);
    }

    /// <summary>A house that chooses its solar panels and a battery that leaks, and pays for its peak. The year ends as it began.</summary>
    public static PricedNetwork House(int periods, Random random)
    {
        double[] price = Prices(periods, random), sun = Sun(periods, random), load = Loads(periods, random);
        double years = periods * Length(periods) / HoursOfYear;
        return new(
            periods, Length(periods),
            [new("board", Capacity: 0, Inflow: load), new("battery", Capacity: 1) { Decay = 0.001, SizeCost = 40 * years }],
            [new("connection", 1, SizeCost: 60 * years), new("panels", 1, SizeCost: 110 * years, Available: sun), new("inverter", 5)],
            [
                new("buy", [("board", 1)], "connection", Rounded(price, value => value + 0.2)),
                new("sell", [("board", -1)], Cost: Rounded(price, value => -value / 2)),
                new("solar", [("board", 1)], "panels"),
                new("charge", [("board", -1), ("battery", 0.95)], "inverter"),
                new("discharge", [("battery", -1.05), ("board", 1)], "inverter"),
            ]);
    }

    /// <summary>The hours in a period.</summary>
    private static double Length(int periods) => Math.Min(1, (double)HoursOfYear / periods);

    /// <summary>Two peaks a day, spells of wind that last for days, noise and rare spikes. About one price in twenty is negative.</summary>
    private static double[] Prices(int periods, Random random)
    {
        double[] weather = Wander(periods, memory: 48, random), noise = Wander(periods, memory: 1, random);
        return Rounded(Starts(periods).Index(), at =>
            0.09 + 0.03 * Daily(2 * at.Item, 14) + 0.02 * Daily(at.Item, 21) + 0.015 * Winter(at.Item)
            + 0.04 * weather[at.Index] + 0.025 * noise[at.Index] + (random.Next(200) == 0 ? random.Between(0.1, 0.6) : 0));
    }

    /// <summary>The share of its rating that a solar panel gives.</summary>
    private static double[] Sun(int periods, Random random) => Rounded(
        Starts(periods).Zip(Wander(periods, memory: 30, random)),
        at => Math.Max(0, Daily(at.First, 13) - 0.3 * Winter(at.First)) * (0.5 + 0.3 * Math.Tanh(at.Second)));

    private static double[] Loads(int periods, Random random) =>
        Rounded(Starts(periods), hour => -(0.8 + 0.4 * Daily(hour, 19)) * random.Between(0.5, 1.5));

    private static double[] Starts(int periods) => [.. Enumerable.Range(0, periods).Select(period => period * Length(periods))];

    private static double Daily(double hour, double peak) => Math.Cos(Math.Tau * (hour - peak) / 24);

    private static double Winter(double hour) => Math.Cos(Math.Tau * hour / HoursOfYear);

    /// <summary>A random process of unit variance that forgets its past over some hours.</summary>
    private static double[] Wander(int periods, double memory, Random random)
    {
        double kept = Math.Exp(-Length(periods) / memory), reach = Math.Sqrt(3 * (1 - kept * kept)), value = 0;
        return [.. Enumerable.Range(0, periods).Select(_ => value = kept * value + random.Between(-reach, reach))];
    }

    /// <summary>To five decimals, as markets publish their prices.</summary>
    private static double[] Rounded<T>(IEnumerable<T> items, Func<T, double> value) =>
        [.. items.Select(item => Math.Round(value(item), 5))];
}
