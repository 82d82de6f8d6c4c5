using Sccp.Bench.Peers;

namespace Sccp.Bench.Cases;

/// <summary>A buffer that ends no lower than it began. With no capacity it is a junction, where flows must balance.</summary>
internal sealed record Store(string Name, double Capacity, double Initial = 0, double HoldingCost = 0, double[]? Inflow = null);

/// <summary>An activity: what a unit adds to each store, the converter that it occupies, and its data for each period.</summary>
internal sealed record Flow(
    string Name, (string Store, double Amount)[] Adds, string? Converter = null, double[]? Cost = null, double[]? MaxRate = null);

/// <summary>A network whose data change at even periods, stated twice: as a user's files, and as a user's linear program.</summary>
internal sealed record PricedNetwork(int Periods, double Hours, Store[] Stores, (string Name, double Power)[] Converters, Flow[] Flows)
{
    /// <summary>Writes a problem file, and one CSV table with a column for each schedule.</summary>
    public Case Write(string folder)
    {
        List<(string Heading, double[] Values)> columns = [("time", [.. Enumerable.Range(0, Periods).Select(period => period * Hours)])];
        string file = Path.Combine(folder, "network.yaml");
        File.WriteAllLines(file,
        [
            "kind: network",
            $"horizon: {Periods * Hours}",
            "buffers:",
            .. Stores.Select(store => Row(
                store.Name, $"capacity: {store.Capacity}, initial: {store.Initial}, final_minimum: {store.Initial}",
                $"holding_cost: {store.HoldingCost}", Schedule(store.Name, "inflow", store.Inflow))),
            "resources:",
            .. Converters.Select(converter => Row(converter.Name, $"capacity: {converter.Power}")),
            "activities:",
            .. Flows.Select(flow => Row(
                flow.Name, Amounts("from", flow, sign: -1), Amounts("to", flow, sign: 1),
                flow.Converter is null ? null : $"resource: {flow.Converter}, time: 1",
                Schedule(flow.Name, "cost", flow.Cost), Schedule(flow.Name, "max_rate", flow.MaxRate))),
        ]);
        File.WriteAllLines(Path.Combine(folder, "periods.csv"),
        [
            string.Join(',', columns.Select(column => column.Heading)),
            .. Enumerable.Range(0, Periods).Select(period => string.Join(',', columns.Select(column => column.Values[period]))),
        ]);
        return new(Path.GetFileName(folder), file, file) { Compact = Compact };

        string? Schedule(string name, string key, double[]? values)
        {
            if (values is null)
                return null;
            columns.Add(($"{name}_{key}", values));
            return $"{key}: {{file: periods.csv, column: {name}_{key}}}";
        }
    }

    /// <summary>A rate for each flow and a level for each store in each period, with limits as bounds wherever they can be.</summary>
    public PeerProgram Compact()
    {
        var program = new PeerProgram { Constant = Stores.Sum(store => store.HoldingCost * store.Initial * Hours / 2) };
        int[] levels = new int[Stores.Length];
        for (int period = 0; period < Periods; period++)
        {
            bool isLast = period == Periods - 1;
            int[] rates = Array.ConvertAll(
                Flows, flow => program.Add(Hours * (flow.Cost?[period] ?? 0), upper: flow.MaxRate?[period] ?? double.PositiveInfinity));
            foreach (var (i, store) in Stores.Index())
            {
                List<(int, double)> balance =
                [
                    .. from flow in Flows.Zip(rates) from add in flow.First.Adds
                       where add.Store == store.Name select (flow.Second, Hours * add.Amount),
                ];
                if (store.Capacity > 0)
                {
                    if (period > 0)
                        balance.Add((levels[i], 1));
                    levels[i] = program.Add(store.HoldingCost * (isLast ? Hours / 2 : Hours), isLast ? store.Initial : 0, store.Capacity);
                    balance.Add((levels[i], -1));
                }
                program.Zero.Add(new((period == 0 ? store.Initial : 0) + Hours * (store.Inflow?[period] ?? 0), [.. balance]));
            }
            foreach (var (name, power) in Converters)
                program.Nonnegative.Add(new(power, [.. rates.Where((_, j) => Flows[j].Converter == name).Select(rate => (rate, -1.0))]));
        }
        return program;
    }

    private static string Row(string name, params string?[] cells) => $"  - {{name: {name}, {string.Join(", ", cells.OfType<string>())}}}";

    private static string? Amounts(string key, Flow flow, int sign) =>
        Array.FindAll(flow.Adds, add => Math.Sign(add.Amount) == sign) is [_, ..] adds
            ? $"{key}: {{{string.Join(", ", adds.Select(add => $"{add.Store}: {Math.Abs(add.Amount)}"))}}}"
            : null;
}
