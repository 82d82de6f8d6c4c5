namespace Sccp.Files.Tests;

public sealed class NetworkTests : Folder
{
    private static Problem Expected => new Network(12)
    {
        Buffers =
        {
            new("parts") { Initial = 9, Inflow = new([0, 4], [1, -0.5]), HoldingCost = 2, Minimum = 1, Capacity = 30, FinalMinimum = 3 },
            new("goods") { Target = 5, TargetWeight = 0.25 },
        },
        Resources = { new("press") { Capacity = new([0, 6], [1, 2]) }, new("crew") },
        Activities =
        {
            new("make") { From = [("parts", 2)], To = "goods", Uses = [("press", 0.5), ("crew", 0.1)], Cost = 4, TimeSpread = 0.2 },
            new("ship") { From = "goods", Uses = ("crew", 0.3), MaxRate = 7 },
        },
        Routing = { new("ship", "parts", 0.05) },
        Arrivals = { new(8, "parts", 6) },
        Robust = UncertaintySet.Ellipsoid(1.5),
    }.Formulate().Problem;

    [Fact]
    public void Every_column_reaches_the_library() => AssertSame(Expected, Read("""
        kind: network
        horizon: 12
        buffers:
          - name: parts
            initial: 9
            inflow: {times: [0, 4], values: [1, -0.5]}
            holding_cost: 2
            minimum: 1
            capacity: 30
            final_minimum: 3
          - {name: goods, target: 5, target_weight: 0.25}
        resources: [{name: press, capacity: {times: [0, 6], values: [1, 2]}}, {name: crew}]
        activities:
          - {name: make, from: {parts: 2}, to: goods, uses: {press: 0.5, crew: 0.1}, cost: 4, time_spread: 0.2}
          - {name: ship, from: goods, resource: crew, time: 0.3, max_rate: 7}
        routing: [{activity: ship, to: parts, fraction: 0.05}]
        arrivals: [{time: 8, buffer: parts, amount: 6}]
        robust: {set: ellipsoid, radius: 1.5}
        """).Problem);

    [Fact]
    public void Tables_in_files_say_all_that_inline_ones_do_and_are_listed_as_inputs()
    {
        string[] tables =
        [
            Save("b.csv", """
                name,initial,inflow,holding_cost,minimum,capacity,final_minimum,target,target_weight
                parts,9,"{times: [0, 4], values: [1, -0.5]}",2,1,30,3,,
                goods,,,,,,,5,0.25
                """),
            Save("r.csv", "name,capacity\npress,\"{file: shifts.csv, column: presses}\"\ncrew,\n"),
            Save("shifts.csv", "time,presses\n0,1\n6,2\n"),
            Save("a.csv", """
                name;from;to;resource;time;uses;cost;max_rate;time_spread
                make;{parts: 2};goods;;;{press: 0.5, crew: 0.1};4;;20%
                ship;goods;;crew;0,3;;;7;
                """),
            Save("routes.csv", "activity,to,fraction\nship,parts,5%\n"),
            Save("lumps.csv", "time,buffer,amount\n8,parts,6\n"),
        ];

        ProblemFile file = Read("""
            kind: network
            horizon: 12
            buffers: {file: b.csv}
            resources: {file: r.csv}
            activities: {file: a.csv}
            routing: {file: routes.csv}
            arrivals: {file: lumps.csv}
            robust: {set: ellipsoid, radius: 1.5}
            """);

        AssertSame(Expected, file.Problem);
        Assert.Empty(file.Warnings);
        Assert.Equal([PathOf("p.yaml"), .. tables], file.Inputs.ToArray());
    }

    [Theory]
    [InlineData("no")]
    [InlineData("007")]
    [InlineData("1e3")]
    [InlineData("1.10")]
    [InlineData("null")]
    [InlineData("2024-01-05")]
    [InlineData("12:30")]
    public void A_name_that_yaml_would_retype_stays_as_typed(string name)
    {
        Formulation network = Read($"""
            kind: network
            horizon: 1
            buffers:
              - name: {name}
            activities:
              - name: drain
                from: {name}
            """).Formulation;

        Assert.Equal(name, network.NameOf(new(ConstraintGroup.K4, 0)));
        Assert.Equal(1, network.Problem.G.Count);
    }

    [Fact]
    public void Anchors_and_merge_keys_share_values()
    {
        const string Rest = "\nkind: network\nhorizon: 1\nactivities: [{name: go, from: a}]";

        AssertSame(
            Read("buffers: [{name: a, initial: 4, holding_cost: 2}, {name: b, initial: 4, holding_cost: 3}]" + Rest).Problem,
            Read("buffers: [&first {name: a, initial: 4, holding_cost: 2}, {<<: *first, name: b, holding_cost: 3}]" + Rest).Problem);
    }

    [Fact]
    public void A_path_written_on_windows_is_found()
    {
        Directory.CreateDirectory(PathOf("data"));
        string table = Save("data/Jobs.CSV", "name,max_rate\ngo,1\n");

        Assert.True(File.Exists(Read("kind: network\nhorizon: 1\nactivities:\n  file: data\\jobs.csv").Inputs[1]), table);
    }
}
