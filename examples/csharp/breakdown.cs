#:project ../../src/Sccp
#:property PublishAot=false
// The welder of a re-entrant line breaks down at t = 20, for 15 units of time. What does that cost, and where is the bottleneck then?
using Sccp;

Formulation healthy = Line(welder: 1), broken = Line(welder: new Steps([0, 20, 35], [1, 0, 1]));
var tight = new SolverOptions { Gap = 1e-6 };
Result plan = healthy.Solve(tight);

// Both go on from a count of the parts in progress at t = 20. The raw parts are taken to be where the plan had them.
Dictionary<string, double> counted = new() { ["cut"] = 12, ["welded"] = 28 };
Result without = healthy.Replan(20, counted, plan).Solve(tight), with = broken.Replan(20, counted, plan).Solve(tight);

Console.WriteLine($"The breakdown costs {with.Objective - without.Objective:F0}");
Console.WriteLine($"The bottleneck is the {with.Bottlenecks[0].Resource}, busy until t = {with.Bottlenecks[0].Periods[^1].End:F0}");

static Formulation Line(Steps welder) => new Network(horizon: 100)
{
    Buffers =
    {
        new("raw") { Initial = 50, Inflow = 0.01, HoldingCost = 1 },
        new("cut") { Initial = 20, Inflow = 0.01, HoldingCost = 1 },
        new("welded") { Initial = 120, Inflow = 0.01, HoldingCost = 1 },
    },
    Resources = { new("mill"), new("welder") { Capacity = welder } },
    Activities =
    {
        new("cutting") { From = "raw", To = "cut", Uses = ("mill", 0.4) },
        new("welding") { From = "cut", To = "welded", Uses = ("welder", 0.8) },
        new("finishing") { From = "welded", Uses = ("mill", 0.2) },
    },
}.Formulate();

// Prints:
// The breakdown costs 924
// The bottleneck is the welder, busy until t = 86
