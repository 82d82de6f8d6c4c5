namespace Sccp.Bench.Cases;

/// <summary>A wafer fab as a network with CSV tables: long routes over shared groups of tools, with some rework.</summary>
internal static class Fab
{
    private const int StepsPerProduct = 400;
    private const int ToolGroups = 106;
    private const int StepsPerInspection = 80;
    private const double Rework = 0.02;
    private const double Releases = 1.2;

    /// <summary>Writes the tables and the file that names them, and returns that file's path.</summary>
    public static string Write(int buffers, Random random, string folder)
    {
        List<string> levels = ["name,initial,inflow,holding_cost"], activities = ["name,from,to,resource,time"];
        List<string> routing = ["activity,to,fraction"];
        double[] loads = new double[Math.Min(ToolGroups, (buffers + 9) / 10)];
        for (int k = 0; k < buffers; k++)
        {
            int step = k % StepsPerProduct, tools = k < loads.Length ? k : random.Next(loads.Length);
            bool isLast = step == StepsPerProduct - 1 || k == buffers - 1, inspects = !isLast && (step + 1) % StepsPerInspection == 0;
            double time = Math.Round(random.Between(0.1, 2), 5);
            loads[tools] += Releases * time;
            levels.Add($"{Name(k)},{random.Next(6)},{(step == 0 ? Releases : 0)},1");
            activities.Add($"run {Name(k)},{Name(k)},{(isLast || inspects ? "" : Name(k + 1))},tools_{tools},{time}");
            if (inspects)
                routing.AddRange($"run {Name(k)},{Name(k - 2)},{Rework}", $"run {Name(k)},{Name(k + 1)},{1 - Rework}");
        }
        var resources = loads.Select((load, tools) => $"tools_{tools},{Math.Ceiling(load / random.Between(0.7, 0.98))}");

        string file = Path.Combine(folder, "network.yaml");
        File.WriteAllLines(file,
        [
            "kind: network",
            "horizon: 672",
            Table("buffers", levels),
            Table("resources", ["name,capacity", .. resources]),
            Table("activities", activities),
            Table("routing", routing),
        ]);
        return file;

        string Table(string name, List<string> lines)
        {
            File.WriteAllLines(Path.Combine(folder, $"{name}.csv"), lines);
            return $"{name}: {{file: {name}.csv}}";
        }
    }

    private static string Name(int buffer) => $"part_{buffer / StepsPerProduct + 1}/{buffer % StepsPerProduct + 1:D3}";
}
