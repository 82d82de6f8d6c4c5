namespace Sccp.Bench.Tests;

/// <summary>The data of a drawn network at one time.</summary>
internal static class StoreData
{
    /// <summary>What a unit of an activity adds to a buffer.</summary>
    public static double Yield(NetworkActivity activity, NetworkBuffer buffer, double time) =>
        Amount(activity.To, buffer.Name, time) - Amount(activity.From, buffer.Name, time);

    /// <summary>The longest that a unit of an activity may take on the one resource.</summary>
    public static double WorstTime(Network network, NetworkActivity activity, double time) =>
        Amount(activity.Uses, network.Resources.Single().Name, time) * (network.Robust is null ? 1 : 1 + activity.TimeSpread);

    public static double Lumps(Network network, NetworkBuffer buffer, double time) =>
        network.Arrivals.Where(lump => lump.Buffer == buffer.Name && lump.Time == time).Sum(lump => lump.Amount);

    private static double Amount(Amounts amounts, string name, double time) =>
        amounts.Entries.Where(entry => entry.Name == name).Sum(entry => entry.Amount.At(time));
}
