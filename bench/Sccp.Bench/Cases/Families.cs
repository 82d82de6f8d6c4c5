using Sccp.Files;

namespace Sccp.Bench.Cases;

/// <summary>The seeded generators. A name such as robust-100 is a family and a size, and always gives the same problem.</summary>
internal static class Families
{
    private const int Seed = 1;

    /// <summary>Each writes a problem of a size into a folder.</summary>
    private static readonly Dictionary<string, Func<int, Random, string, Case>> Generators = new()
    {
        ["line"] = Matrices(FluidNetworks.Line),
        ["reentrant"] = Matrices(FluidNetworks.Reentrant),
        ["mcqn"] = Matrices(FluidNetworks.Dense),
        ["robust"] = Matrices(FluidNetworks.Robust),
        ["design"] = Matrices(ExperimentDesign.Create),
        ["tariff"] = Matrices(Tariff.Create),
        ["fab"] = (size, random, folder) => BothForms(Fab.Write(size, random, folder), folder),
        ["battery"] = (size, random, folder) => Stores.Battery(size, random).Write(folder),
        ["site"] = (size, random, folder) => Stores.Site(size, random).Write(folder),
        ["house"] = (size, random, folder) => Stores.House(size, random).Write(folder),
    };

    public static string Names => string.Join(", ", Generators.Keys);

    /// <summary>Writes a problem into a folder of its own name, within the one given.</summary>
    public static Case Write(string name, string parent)
    {
        if (name.Split('-') is not [var family, var digits] || !Generators.TryGetValue(family, out var write)
            || !int.TryParse(digits, out int size) || size < 1)
        {
            throw new BenchmarkException($"There is no case '{name}'. Generated ones are FAMILY-SIZE, of the families {Names}.");
        }

        string folder = Directory.CreateDirectory(Path.Combine(parent, name)).FullName;
        return write(size, new Random(Seed), folder) with { Name = name, Origin = (family, size) };
    }

    private static Func<int, Random, string, Case> Matrices(Func<int, Random, Problem> create) =>
        (size, random, folder) => Export(create(size, random), folder);

    private static Case BothForms(string network, string folder) =>
        Export(ProblemFile.Read(network).Problem, folder) with { Network = network };

    private static Case Export(Problem problem, string folder)
    {
        string file = Path.Combine(folder, "problem.json");
        ProblemExport.Write(file, problem);
        return new(Path.GetFileName(folder), file);
    }
}
