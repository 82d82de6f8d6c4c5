#:project ../../src/Sccp
#:property PublishAot=false
// How near can two machines hold three buffers to their targets? The fluid network of Wang, Zhang and Yao, as its mathematics.
using Sccp;
using static Sccp.Functions;

double[] initial = [50, 20, 120], target = [30, 10, 80];
var flows = SparseMatrix.FromRows([-1, 0, 0], [1, -1, 0], [0, 1, -1]);

var model = new Model(horizon: 9);
VectorExpression u = model.Controls("u", 3), x = model.States("x", 3);
model.Require(x == initial + Integral(flows * u + 0.01));
model.Require(0.4 * u[0] + 0.2 * u[2] <= 1, "machine 1");
model.Require(0.8 * u[1] <= 1, "machine 2");
model.Require(u >= 0);
model.Require(x >= 0);
model.Minimize(SumOfSquares(x - target));
Result result = model.Solve(new() { Gap = 1e-6 });

Console.WriteLine($"{result.Status}: the squared distance integrates to {result.Objective:F1}");
foreach (Curve level in result.Levels)
    Console.WriteLine($"{level.Name} goes from {level.At(0):F0} to {level.At(9):F0}");

// Prints:
// Optimal: the squared distance integrates to 8686.4
// x[0] goes from 50 to 48
// x[1] goes from 20 to 18
// x[2] goes from 120 to 85
