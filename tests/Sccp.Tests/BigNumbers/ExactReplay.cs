using System.Numerics;

namespace Sccp.Tests.BigNumbers;

/// <summary>Plays a linear network's rates forward without rounding, from the network itself and not from its canonical problem.</summary>
internal static class ExactReplay
{
    /// <summary>A constraint holds to this share of what has moved through it.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>What docs/proofs.md leaves to a row through which nothing has moved: the tolerance, of one unit at most.</summary>
    private const double Floor = Tolerance;

    /// <summary>The plan's true cost, once every constraint has been seen to hold.</summary>
    public static double Cost(Network network, Result result)
    {
        var levels = network.Buffers.ToDictionary(buffer => buffer.Name, buffer => Exact.Of(buffer.Initial));
        var moved = network.Buffers.ToDictionary(buffer => buffer.Name, _ => 0.0);
        double[] grid = Grid(network, result);
        Exact cost = Exact.Of(0);
        for (int k = 0; k < grid.Length; k++)
        {
            double time = grid[k];
            foreach (Arrival lump in network.Arrivals.Where(lump => lump.Time == time))
                Move(lump.Buffer, Exact.Of(lump.Amount), isUsed: lump.Amount < 0);
            CheckLevels(time);
            if (k + 1 == grid.Length)
                break;

            Exact length = Exact.Of(grid[k + 1]) + Exact.Of(-time);
            CheckRates(network, result, time);
            PayHalfOfHolding(time, length);
            foreach (NetworkBuffer buffer in network.Buffers)
                Move(buffer.Name, length * Exact.Of(buffer.Inflow.At(time)), isUsed: buffer.Inflow.At(time) < 0);
            foreach (NetworkActivity activity in network.Activities)
            {
                Exact amount = length * Exact.Of(result.Rates[activity.Name].At(time));
                cost += amount * Exact.Of(activity.Cost.At(time));
                foreach ((string buffer, double perUnit) in Flows(network, activity))
                    Move(buffer, amount * Exact.Of(perUnit), isUsed: true);
            }
            PayHalfOfHolding(time, length);
            CheckLevels(time);
        }
        foreach (NetworkBuffer buffer in network.Buffers.Where(buffer => buffer.FinalMinimum is not null))
            AtMost(buffer.FinalMinimum.Value, levels[buffer.Name].Value, moved[buffer.Name], $"the final minimum of {buffer.Name}");
        return cost.Value;

        void Move(string buffer, Exact amount, bool isUsed)
        {
            levels[buffer] += amount;
            moved[buffer] += isUsed ? Math.Abs(amount.Value) : 0;
        }

        void PayHalfOfHolding(double time, Exact length)
        {
            foreach (NetworkBuffer buffer in network.Buffers)
                cost += Exact.Of(buffer.HoldingCost.At(time) / 2) * length * levels[buffer.Name];
        }

        void CheckLevels(double time)
        {
            foreach (NetworkBuffer buffer in network.Buffers)
            {
                AtMost(buffer.Minimum.At(time), levels[buffer.Name].Value, moved[buffer.Name], $"the minimum of {buffer.Name} from {time}");
                AtMost(levels[buffer.Name].Value, buffer.Capacity.At(time), moved[buffer.Name], $"the room in {buffer.Name} from {time}");
            }
        }
    }

    private static void CheckRates(Network network, Result result, double time)
    {
        foreach (NetworkActivity activity in network.Activities)
        {
            AtMost(0, result.Rates[activity.Name].At(time), 0, $"the sign of {activity.Name} at {time}");
            AtMost(result.Rates[activity.Name].At(time), activity.MaxRate.At(time), 0, $"the rate of {activity.Name} at {time}");
        }
        foreach (NetworkResource resource in network.Resources)
        {
            double load = network.Activities.Sum((NetworkActivity activity) =>
                activity.Uses.Where(use => use.Name == resource.Name).Sum(use => use.Amount) * result.Rates[activity.Name].At(time));
            AtMost(load, resource.Capacity.At(time), 0, $"the load of {resource.Name} at {time}");
        }
    }

    private static void AtMost(double less, double more, double moved, string what) =>
        Assert.True(less - more <= Tolerance * (moved + Math.Min(Math.Abs(less), Math.Abs(more))) + Floor, $"{what}: {less} > {more}");

    private static IEnumerable<(string, double)> Flows(Network network, NetworkActivity activity) =>
    [
        .. activity.From.Select(entry => (entry.Name, -entry.Amount)),
        .. activity.To,
        .. network.Routing.Where(route => route.Activity == activity.Name).Select(route => (route.To, route.Fraction)),
    ];

    private static double[] Grid(Network network, Result result)
    {
        IEnumerable<Steps> data = network.Buffers.SelectMany(b => new[] { b.Inflow, b.HoldingCost, b.Minimum, b.Capacity })
            .Concat(network.Resources.Select(resource => resource.Capacity))
            .Concat(network.Activities.SelectMany(activity => new[] { activity.Cost, activity.MaxRate }));
        IEnumerable<double> changes = data.SelectMany(steps => steps.Times).Concat(network.Arrivals.Select(lump => lump.Time));
        return [.. result.Times.Union(changes).Order()];
    }

    /// <summary>A whole number times a power of two, in which sums and products of doubles are exact.</summary>
    private readonly record struct Exact(BigInteger Mantissa, int Exponent)
    {
        private const int Digits = 60;

        public double Value
        {
            get
            {
                int excess = Math.Max(0, (int)Mantissa.GetBitLength() - Digits);
                return Math.ScaleB((double)(Mantissa >> excess), Exponent + excess);
            }
        }

        public static Exact Of(double value)
        {
            int exponent = value == 0 ? 0 : Math.ILogB(value) - Digits;
            return new(new BigInteger(Math.ScaleB(value, -exponent)), exponent);
        }

        public static Exact operator +(Exact a, Exact b) =>
            a.Exponent > b.Exponent ? b + a : new(a.Mantissa + (b.Mantissa << (b.Exponent - a.Exponent)), a.Exponent);

        public static Exact operator *(Exact a, Exact b) => new(a.Mantissa * b.Mantissa, a.Exponent + b.Exponent);
    }
}
