namespace Sccp.Tests.Planning;

/// <summary>
/// Seeded plants with small whole numbers, so that ties and kinks abound: sites joined by free, instant transfers, machines that work in
/// shifts, and demand that can always be bought in at a price.
/// </summary>
internal static class TiedPlant
{
    private const double Horizon = 12;

    /// <summary>How many plants a test draws, unless SCCP_DRAWS asks for another number.</summary>
    public static IEnumerable<int> Seeds(int usual) =>
        Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int asked) ? asked : usual);

    public static Network Draw(int seed)
    {
        var random = new Random(seed);
        var plant = new Network(Horizon);
        int sites = random.Next(2, 5), machines = random.Next(1, 3);
        for (int m = 0; m < machines; m++)
            plant.Resources.Add(new($"machine {m}") { Capacity = Shifts(() => random.Next(0, 3)) });
        plant.Buffers.Add(new("raw") { Initial = random.Next(0, 30), Inflow = random.Next(0, 3), HoldingCost = random.Next(0, 2) });
        for (int i = 0; i < sites; i++)
        {
            plant.Buffers.Add(new($"site {i}")
            {
                Initial = random.Next(0, 5),
                Inflow = Shifts(() => -random.Next(0, 3)),
                HoldingCost = random.Next(0, 3),
                Capacity = random.Next(2) == 0 ? 4 * random.Next(1, 4) : double.PositiveInfinity,
            });
            plant.Activities.Add(new($"buy {i}") { To = $"site {i}", Cost = 20 });
            plant.Activities.Add(new($"make {i}")
            {
                From = "raw",
                To = $"site {i}",
                Uses = ($"machine {random.Next(machines)}", 0.5 * random.Next(1, 3)),
                Cost = random.Next(0, 3),
            });
        }
        for (int from = 0; from < sites; from++)
        {
            foreach (int to in Enumerable.Range(0, sites).Where(to => to != from && random.Next(4) > 0))
            {
                double most = random.Next(3) == 0 ? random.Next(1, 4) : double.PositiveInfinity;
                plant.Activities.Add(new($"move {from} to {to}") { From = $"site {from}", To = $"site {to}", MaxRate = most });
            }
        }
        return plant;

        Steps Shifts(Func<int> value) => new([0, 4, 8], [value(), value(), value()]);
    }

    /// <summary>Whether the transfers that run in some interval of a plan form a cycle.</summary>
    public static bool Circulates(Network plant, Result result) => Enumerable.Range(0, result.Times.Length - 1).Any(k =>
    {
        List<(string From, string To)> running =
        [
            .. from activity in plant.Activities
               where activity.From.Any() && activity.To.Any() && result.Rates[activity.Name].Values[k] > 0
               select (activity.From.Single().Name, activity.To.Single().Name),
        ];
        while (running.FindIndex(arc => !running.Exists(other => other.To == arc.From)) is >= 0 and var first)
            running.RemoveAt(first);
        return running.Count > 0;
    });
}
