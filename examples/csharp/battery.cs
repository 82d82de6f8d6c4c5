#:project ../../src/Sccp
#:property PublishAot=false
// What does a battery earn in a day against a tariff, once wear is paid for, and would a larger one earn more?
using Sccp;
using static Sccp.Functions;

var tariff = new Steps([0, 6, 11, 15, 17, 21], [0.12, 0.31, 0.08, 0.22, 0.45, 0.18]);

var model = new Model(horizon: 24);
Expression buy = model.Control("buy"), sell = model.Control("sell"), charge = model.State("charge");
model.Require(charge == 5 + Integral(0.92 * buy - sell));
model.Require(buy >= 0);
model.Require(sell >= 0);
model.Require(buy + sell <= 5, "inverter");
model.Require(charge >= 1, "reserve");
model.Require(charge <= 13.5, "size");
model.RequireAtEnd(charge >= 5, "tomorrow");
model.Maximize(("trade", tariff * (sell - buy)), ("wear", -0.004 * Square(buy + sell)));
Result result = model.Solve(new() { Gap = 1e-6 });

foreach (var (term, value) in result.Costs)
    Console.WriteLine($"{term}: {value:F2}");
Console.WriteLine($"One more kWh of size would earn {result.BufferPrices["size"].At(0):F2} a day");

// Prints:
// trade: 6.52
// wear: -0.55
// One more kWh of size would earn 0.45 a day
