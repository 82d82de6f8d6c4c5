using Sccp.Files;

namespace Sccp.Bench.Cases;

/// <summary>The seeded generators. A name such as robust-100 is a family and a size, and always gives the same problem.</summary>
internal static class Families
{
    private const string FabFamily = "fab";
    private const int Seed = 1;

    private static readonly Dictionary<string, Func<int, Random, Problem>> Generators = new()
    {
        ["line"] = FluidNetworks.Line,
        ["reentrant"] = FluidNetworks.Reentrant,
        ["mcqn"] = FluidNetworks.Dense,
        ["robust"] = FluidNetworks.Robust,
        ["design"] = ExperimentDesign.Create,
        ["tariff"] = Tariff.Create,
    };

    public static string Names => string.Join(", ", [.. Generators.Keys, FabFamily]);

    /// <summary>Writes a problem into a folder of its own name, within the one given.</summary>
    public static Case Write(string name, string parent)
    {
        if (name.Split('-') is not [var family, var digits] || !(family == FabFamily || Generators.ContainsKey(family))
            || !int.TryParse(digits, out int size) || size < 1)
        {
            throw new BenchmarkException($"There is no case '{name}'. Generated ones are FAMILY-SIZE, of the families {Names}.");
        }

        string folder = Directory.CreateDirectory(Path.Combine(parent, name)).FullName, file = Path.Combine(folder, "problem.json");
        string? network = family == FabFamily ? Fab.Write(size, new Random(Seed), folder) : null;
        ProblemExport.Write(file, network is null ? Generators[family](size, new Random(Seed)) : ProblemFile.Read(network).Problem);
        return new(name, file, network) { Origin = (family, size) };
    }
}
