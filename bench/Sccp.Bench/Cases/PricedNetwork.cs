using Sccp.Bench.Peers;

namespace Sccp.Bench.Cases;

/// <summary>A buffer that ends no lower than it began. With no capacity it is a junction, where flows must balance.</summary>
internal sealed record Store(string Name, double Capacity, double Initial = 0, double HoldingCost = 0, double[]? Inflow = null)
{
    public double Decay { get; init; }

    /// <summary>If it is given, the plan chooses a multiple of the capacity, and the level at which the store begins and ends.</summary>
    public double? SizeCost { get; init; }
}

/// <summary>A resource. With a size cost, the plan chooses a multiple of its power, or of what is available in each period.</summary>
internal sealed record Converter(string Name, double Power, double? SizeCost = null, double[]? Available = null);

/// <summary>An activity: what a unit adds to each store, the converter that it occupies, and its data for each period.</summary>
internal sealed record Flow(
    string Name, (string Store, double Amount)[] Adds, string? Converter = null, double[]? Cost = null, double[]? MaxRate = null);

/// <summary>A network whose data change at even periods, stated twice: as a user's files, and as a user's linear program.</summary>
internal sealed record PricedNetwork(int Periods, double Hours, Store[] Stores, Converter[] Converters, Flow[] Flows)
{
    /// <summary>Writes a problem file, and one CSV table with a column for each schedule.</summary>
    public Case Write(string folder)
    {
        double[] starts = [.. Enumerable.Range(0, Periods).Select(period => Math.Round(period * Hours, 9))];
        List<(string Heading, double[] Values)> columns = [("time", starts)];
        string file = Path.Combine(folder, "network.yaml");
        File.WriteAllLines(file,
        [
            "kind: network",
            $"horizon: {Math.Round(Periods * Hours, 9)}",
            "buffers:",
            .. Stores.Select(store => Row(
                store.Name, $"capacity: {store.Capacity}, holding_cost: {store.HoldingCost}",
                store.SizeCost is { } cost
                    ? $"size_cost: {cost}, cyclic: true"
                    : $"initial: {store.Initial}, final_minimum: {store.Initial}",
                store.Decay > 0 ? $"decay: {store.Decay}" : null, Schedule(store.Name, "inflow", store.Inflow))),
            "resources:",
            .. Converters.Select(converter => Row(
                converter.Name, Schedule(converter.Name, "capacity", converter.Available) ?? $"capacity: {converter.Power}",
                converter.SizeCost is { } cost ? $"size_cost: {cost}" : null)),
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
        var program = new PeerProgram();
        int[][] rates = Array.ConvertAll(Flows, flow => EachPeriod(
            period => program.Add(Hours * (flow.Cost?[period] ?? 0), upper: flow.MaxRate?[period] ?? double.PositiveInfinity)));
        foreach (Store store in Stores)
            Balance(program, store, rates);
        foreach (var (name, power, sizeCost, available) in Converters)
        {
            int? size = sizeCost is { } cost ? program.Add(cost) : null;
            for (int period = 0; period < Periods; period++)
            {
                var uses = rates.Where((_, j) => Flows[j].Converter == name).Select(rate => (rate[period], -1.0));
                double most = available?[period] ?? power;
                program.Nonnegative.Add(size is { } chosen ? new(0, [.. uses, (chosen, most)]) : new(most, [.. uses]));
            }
        }
        return program;
    }

    private static string Row(string name, params string?[] cells) => $"  - {{name: {name}, {string.Join(", ", cells.OfType<string>())}}}";

    private static string? Amounts(string key, Flow flow, int sign) =>
        Array.FindAll(flow.Adds, add => Math.Sign(add.Amount) == sign) is [_, ..] adds
            ? $"{key}: {{{string.Join(", ", adds.Select(add => $"{add.Store}: {Math.Abs(add.Amount)}"))}}}"
            : null;

    private int[] EachPeriod(Func<int, int> variable) => [.. Enumerable.Range(0, Periods).Select(variable)];

    private void Balance(PeerProgram program, Store store, int[][] rates)
    {
        int[]? levels = store.Capacity > 0 ? Levels(program, store) : null;
        double kept = Math.Exp(-store.Decay * Hours), gain = store.Decay > 0 ? (1 - kept) / store.Decay : Hours;
        for (int period = 0; period < Periods; period++)
        {
            List<(int, double)> terms =
            [
                .. from flow in Flows.Zip(rates) from add in flow.First.Adds
                   where add.Store == store.Name select (flow.Second[period], gain * add.Amount),
            ];
            if (levels is not null)
                terms.Add((levels[period], -1));
            if (levels is not null && (period > 0 || store.SizeCost is not null))
                terms.Add((levels[(period + Periods - 1) % Periods], kept));
            program.Zero.Add(new((period == 0 ? kept * store.Initial : 0) + gain * (store.Inflow?[period] ?? 0), [.. terms]));
        }
    }

    /// <summary>The level at the end of each period. Holding costs go by the trapezoidal rule.</summary>
    private int[] Levels(PeerProgram program, Store store)
    {
        double holding = store.HoldingCost * Hours;
        if (store.SizeCost is not { } cost)
        {
            program.Constant += holding * store.Initial / 2;
            return EachPeriod(period => period < Periods - 1
                ? program.Add(holding, 0, store.Capacity)
                : program.Add(holding / 2, store.Initial, store.Capacity));
        }
        int size = program.Add(cost);
        int[] levels = EachPeriod(_ => program.Add(holding));
        program.Nonnegative.AddRange(levels.Select(level => new LinearForm(0, (size, store.Capacity), (level, -1))));
        return levels;
    }
}
