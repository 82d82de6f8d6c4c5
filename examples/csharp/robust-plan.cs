#:project ../../src/Sccp
#:property PublishAot=false
// Service times are known only to within 10% to 30%. What does a plan that fits the machines anyway cost, beside the nominal one?
using Sccp;

var line = new Network(horizon: 60)
{
    Buffers = { new("orders") { Initial = 40, Inflow = 0.5, HoldingCost = 1 }, new("packed") { Initial = 10, HoldingCost = 2 } },
    Resources = { new("crew") },
    Activities =
    {
        new("pack") { From = "orders", To = "packed", Uses = ("crew", 0.3), TimeSpread = 0.1 },
        new("ship") { From = "packed", Uses = ("crew", 0.2), TimeSpread = 0.3 },
    },
};

foreach (UncertaintySet? set in new[] { null, UncertaintySet.Budget(1), UncertaintySet.Ellipsoid(), UncertaintySet.Box() })
{
    line.Robust = set;
    Result result = line.Solve(new() { Gap = 1e-6 });
    double booked = result.Utilization["crew"].At(10);
    Console.WriteLine($"{set?.ToString() ?? "Nominal",-12} costs {result.Objective:F0}, and books {booked:0%} of the crew");
}

// Prints:
// Nominal      costs 661, and books 100% of the crew
// Budget(1)    costs 795, and books 89% of the crew
// Ellipsoid(1) costs 807, and books 88% of the crew
// Box(1)       costs 845, and books 85% of the crew
