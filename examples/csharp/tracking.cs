#:project ../../src/Sccp
#:property PublishAot=false
// The set point of a tank steps from 4 to 7 at t = 6. Pumping hard is dear, so how early should the pump start?
using Sccp;

var tank = new LinearQuadratic(horizon: 12, b: SparseMatrix.FromRows([1, -1]))
{
    Initial = [4],
    Target = new Schedule([0, 6], [[4], [7]]),
    Q = SparseMatrix.Diagonal(1),
    R = SparseMatrix.Diagonal(2, 2),
    H = SparseMatrix.FromRows([1, 0]),
    Limit = Schedule.Constant(0.8),
};
Result result = tank.Solve(new() { Gap = 1e-6 });

Console.WriteLine($"{result.Status}: the cost is {result.Objective:F2}");
for (int t = 2; t <= 10; t += 2)
    Console.WriteLine($"t = {t,2}: level {result.Levels["x1"].At(t):F1}");

// Prints:
// Optimal: the cost is 6.41
// t =  2: level 4.1
// t =  4: level 4.4
// t =  6: level 5.5
// t =  8: level 6.6
// t = 10: level 6.9
