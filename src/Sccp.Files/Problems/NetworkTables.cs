using Sccp.Files.Documents;
using Sccp.Files.Parts;
using Sccp.Files.Tables;

namespace Sccp.Files.Problems;

/// <summary>The five tables of a network, and their columns.</summary>
internal static class NetworkTables
{
    private static readonly Dictionary<string, Columns> All = new()
    {
        ["buffers"] = new(
            Name("name"), new("initial"), new("inflow"), new("holding_cost"), new("minimum"), new("capacity"), new("final_minimum"),
            new("target"), new("target_weight"), Group, Added("final_maximum"), Added("final_value"), Added("decay"), Added("size_cost"),
            Added("cyclic", CellKind.Name)),
        ["resources"] = new(Name("name"), new("capacity"), Group, Added("size_cost")),
        ["activities"] = new(
            Name("name"), Amounts("from"), Amounts("to"), new("resource", CellKind.Name), new("time"), Amounts("uses"), new("cost"),
            new("max_rate"), new("time_spread"), Group, Added("min_rate"), Added("max_ramp"), Added("initial_rate")),
        ["routing"] = new(Name("activity"), Name("to"), new("fraction", IsRequired: true)),
        ["arrivals"] = new(new("time", IsRequired: true), Name("buffer"), new("amount", IsRequired: true)),
    };

    private static Column Group => Added("group", CellKind.Name);

    public static string[] KeysOf(string table) => All[table].Names;

    /// <summary>
    /// The rows of a table that is kept in a file; <see cref="Unreadable"/> if they cannot be had; any other node as it is.
    /// </summary>
    public static Node Load(string table, Node node, ValueReader values, LinkedFiles files)
    {
        if (!All.TryGetValue(table, out Columns? columns) || node is not Mapping map || columns.Names.Any(name => map[name] is not null))
            return node;
        TableFile? file = files.Table(values.Map(map, $"'{table}'", LinkedFiles.TableKeys)!);
        Node? rows = file is null ? null : values.Findings.Attempt(() => columns.Read(file with { UsualSheet = table }, values.Findings));
        return rows ?? new Unreadable(node.Place, "a table that cannot be read");
    }

    private static Column Name(string column) => new(column, CellKind.Name, IsRequired: true);

    private static Column Added(string column, CellKind kind = CellKind.Number) => new(column, kind) { IsAdded = true };

    private static Column Amounts(string column) => new(column, CellKind.Amounts);
}
