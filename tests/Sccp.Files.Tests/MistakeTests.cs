namespace Sccp.Files.Tests;

/// <summary>Each mistake is refused with its place and its cause.</summary>
public sealed class MistakeTests : Folder
{
    private const string Canonical = "kind: sccp\nhorizon: 10\nG: [[1, 0], [0, 1]]\n";
    private const string Network = "kind: network\nhorizon: 10\nbuffers: [{name: stock}]\nresources: [{name: mill}]\n";

    [Theory]
    [InlineData("alhpa: [1, 2]", "4:1", "Did you mean 'alpha'?")]
    [InlineData("G: [[1]]", "4:1", "repeated (first on line 3)")]
    [InlineData("alpha: [1, 2, 3]", "4:8", "alpha has 3 entries, but G has 2 rows")]
    [InlineData("H: [[1, 2, 3]]", "4:4", "H has 3 columns, but G has 2 columns")]
    [InlineData("H: [[1, 2], [3]]", "4:13", "Row 2 of H has 1 entry")]
    [InlineData("H: [1, 2]", "4:5", "[[1, 2]]")]
    [InlineData("H: {rows: 1, columns: 2, entries: [[1, 1, 5]]}", "4:36", "count from 0")]
    [InlineData("H: {file: H.mtx}", "4:11", "does not exist")]
    [InlineData("a: [1, .nan]", "4:8", "must be a number")]
    [InlineData("a: [1, .inf]", "4:8", "finite")]
    [InlineData("a: [1,000]", "4:7", "splits the list")]
    [InlineData("a: 100 200", "4:4", "one number or several")]
    [InlineData("a: 1,5", "4:4", "one number or two")]
    [InlineData("a: (3)", "4:4", "a negative number or a list")]
    [InlineData("constant: 1,234", "4:11", "could mean 1234 or 1.234")]
    [InlineData("a: {times: [0, 5, 3], values: [1, 2, 3]}", "4:19", "3 follows 5")]
    [InlineData("a: {times: [1], values: [1]}", "4:13", "first time")]
    [InlineData("a: {times: [0, 1], values: [1]}", "4:4", "2 times and 1 value")]
    [InlineData("b: 1", "4:4", "Nothing gives the length of b")]
    [InlineData("sense: minimum", "4:8", "Did you mean 'minimize'?")]
    [InlineData("cones: {K1: [{soc: 3}]}", "4:13", "K1 has 3 rows, but G has 2 rows")]
    [InlineData("cones: {K1: [{zero: 1, free: 1}]}", "4:14", "exactly one cone")]
    [InlineData("cones: {K2: [{power: 1.5}]}", "4:22", "between 0 and 1")]
    [InlineData("alpha: [.inf, 0]\ncones: {K1: [{zero: 2}]}", "4:1", "nonnegative rows")]
    [InlineData("uncertainty: [{of: G, set: box, directions: [[[1, 2]]]}]", "4:46", "has 1 row, but G has 2 rows")]
    [InlineData("uncertainty: [{of: a, set: budget, directions: [1]}]", "4:15", "'budget' is missing")]
    [InlineData("uncertainty: [{of: a, set: box, directions: [1]}]\ncones: {K1: [{zero: 2}]}", "4:", "equality")]
    [InlineData("a: [1, 2", "", "cut off")]
    [InlineData("cones:\n\tK1: []", "5:1", "spaces, not tabs")]
    [InlineData("---\nkind: lq", "5:1", "second document")]
    public void In_a_canonical_problem(string lines, string place, string cause) => AssertOnly(Refusal(Canonical + lines), place, cause);

    [Theory]
    [InlineData("activities: [{name: go, from: stcok}]", "5:31", "Did you mean 'stock'?")]
    [InlineData("activities: [{name: go, to: {stock: 1, stok: 2}}]", "5:40", "Did you mean 'stock'?")]
    [InlineData("activities: [{name: go, resource: mil, time: 1}]", "5:35", "resource names 'mil'")]
    [InlineData("activities: [{name: go}, {name: go}]", "5:33", "same name")]
    [InlineData("activities: [{name: go, resource: mill}]", "5:14", "'time' is missing")]
    [InlineData("activities: [{name: go, time: 2}]", "5:31", "no 'resource' is named")]
    [InlineData("activities: [{name: go, resource: mill, time: -1}]", "5:47", "0 or more")]
    [InlineData("activities: [{name: go, resource: mill, time: 0,5}]", "5:49", "a comma ends a value")]
    [InlineData("activities: [{name: go, uses: mill}]", "5:31", "map of resources to times")]
    [InlineData("activities: [{name: [red]}]", "5:21", "put it in quotes")]
    [InlineData("activities: [{from: stock}]", "5:14", "'name' is missing")]
    [InlineData("activities: {file: gone.csv}\nrouting: [{activity: go, to: stock, fraction: 1}]", "5:20", "does not exist")]
    [InlineData("activities: [{name: go}]\narrivals: [{time: 1, buffer: stack, amount: 1}]", "6:30", "Did you mean 'stock'?")]
    [InlineData("activities: [{name: go}]\nrobust: {set: box, budget: 2}", "6:28", "whose size is 'radius'")]
    [InlineData("activites: [{name: go}]", "5:1", "Did you mean 'activities'?")]
    [InlineData("", "1:1", "'activities' is missing")]
    public void In_a_network(string lines, string place, string cause) => AssertOnly(Refusal(Network + lines), place, cause);

    [Theory]
    [InlineData("kind: sccp\nhorizon: -1\nG: [[1]]", "2:10", "above 0")]
    [InlineData("kind: sccp\nG: [[1]]", "1:1", "'horizon' is missing")]
    [InlineData("kind: sccp\nhorizon: 1", "1:1", "cut off")]
    [InlineData("horizon: 1\nB: [[1]]", "1:1", "Add 'kind: lq'")]
    [InlineData("kind: lq\nhorizon: 1\nB: [[1], [1]]\nQ: [[1, 2], [2, 1]]", "4:4", "semidefinite")]
    [InlineData("kind: lq\nhorizon: 1\nB: [[1]]\nlimit: [1]", "4:8", "there is no H")]
    [InlineData("{\"format\": 1, \"status\": \"optimal\"}", "1:1", "a solution, not a problem")]
    [InlineData("name,initial\nraw,5", "1:1", "not a problem file")]
    [InlineData("# nothing yet", "", "empty")]
    public void In_the_file_as_a_whole(string yaml, string place, string cause) => AssertOnly(Refusal(yaml), place, cause);

    [Theory]
    [InlineData("{\"kind\": \"sccp\",\n \"horizon\": 1,\n \"G\": [[1", "3:10", "cut off")]
    [InlineData("{\"kind\": \"sccp\"\n \"horizon\": 1}", "2:2", "expected a comma")]
    [InlineData("{\"kind\": sccp}", "1:10", "double quotes")]
    [InlineData("{\"G\": {\"file\": \"data\\G.mtx\"}}", "1:16", "backslash")]
    [InlineData("{\"kind\": \"sccp\", \"horizon\": NaN, \"G\": [[1]]}", "1:29", "must be a number")]
    [InlineData("{\"kind\": \"sccp\", \"horizon\": 1, \"G\": [[1]], \"horizon\": 2}", "1:44", "repeated")]
    public void In_json(string json, string place, string cause) =>
        AssertOnly(Refusal(() => ProblemFile.Read(Save("p.json", json))), place, cause, "p.json");

    [Theory]
    [InlineData("activities: [{name: go}]\nrobust: {set: box}", "'robust' does nothing")]
    [InlineData("activities: [{name: go, time_spread: 20}]", "over 100%")]
    [InlineData("activities: [{name: go}]\nrouting: [&r {activity: go, to: stock, fraction: 0.1}, *r]", "fractions are added")]
    [InlineData("activities: {file: t.csv}", "read as data", "name,cost\ngo,1\n#old,2\n")]
    [InlineData("activities: {file: t.csv}", "holds a comma", "name,cost,max_rate\ngo,1,500,\nstop,2,\n")]
    [InlineData("activities: [{name: go, cost: {file: t.csv, column: price}}]", "'Time (h)' is read as 'time'", "Time (h),Price\n0,1\n")]
    public void What_is_valid_but_unlikely_gets_a_warning(string lines, string warning, string table = "")
    {
        Save("t.csv", table);

        Assert.Contains(warning, Assert.Single(Read(Network + lines).Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void One_run_finds_them_all_across_files()
    {
        Save("a.csv", "name,from,resource,time\ncut,rwa,mill,0.4\nweld,raw,mill,fast\n");

        string[] places = [.. Refusal("""
            kind: netwrok
            horizon: -5
            buffers: [{name: raw, intial: 1}, {name: raw}]
            resources: [{name: mill, capacity: {times: [0, 0], values: [1, 2]}}]
            activities: {file: a.csv}
            """).Split(Environment.NewLine).Select(line => line.Split(": error")[0])];

        Assert.Equal(
            ["p.yaml:1:7", "p.yaml:2:10", "p.yaml:3:23", "p.yaml:3:42", "p.yaml:4:48", "a.csv:2, cell B2", "a.csv:3, cell D3"], places);
    }

    [Fact]
    public void A_missing_table_hides_only_the_names_that_it_would_have_held()
    {
        string[] places = [.. Refusal("""
            kind: network
            horizon: 5
            buffers: [{name: raw}, {name: raw}]
            resources: {file: absent.csv}
            activities: [{name: cut, from: rwa, resource: mill, time: 1}]
            """).Split(Environment.NewLine).Select(line => line.Split(": error")[0])];

        Assert.Equal(["p.yaml:3:31", "p.yaml:4:19", "p.yaml:5:32"], places);
    }

    [Fact]
    public void A_flood_of_them_is_cut_short()
    {
        string message = Refusal(Canonical + $"H: [[{string.Join(", ", Enumerable.Repeat("x", 5000))}]]");

        Assert.Equal(201, message.Split(Environment.NewLine).Length);
        Assert.EndsWith("Mend these and run again.", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_file_is_told_from_a_folder_and_its_neighbour_is_offered()
    {
        Save("plant.yaml", "");

        Assert.Contains("Did you mean 'plant.yaml'?", Refusal(() => ProblemFile.Read(PathOf("plant.yml"))), StringComparison.Ordinal);
        Assert.Contains("is a folder", Refusal(() => ProblemFile.Read(Root)), StringComparison.Ordinal);
        Assert.Contains("cannot be opened", Refusal(() => ProblemFile.Read("")), StringComparison.Ordinal);
    }

    [Fact]
    public void Control_characters_do_not_reach_the_message() => Assert.DoesNotContain('\e', Refusal(Canonical + "\"\\e[2J\": 1"));

    private static void AssertOnly(string message, string place, string cause, string file = "p.yaml")
    {
        Assert.Single(message.Split(Environment.NewLine));
        Assert.StartsWith($"{file}:{place}", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }
}
