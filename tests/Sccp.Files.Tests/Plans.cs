namespace Sccp.Files.Tests;

/// <summary>A small network whose optimal plan and prices are known in closed form.</summary>
internal static class Plans
{
    /// <summary>A queue of 7, served at a rate of at most 2. It empties at t = 3.5, at a cost of 12.25.</summary>
    public static Formulation Queue(string buffer = "queue") => new Network(10)
    {
        Buffers = { new(buffer) { Initial = 7, HoldingCost = 1 } },
        Resources = { new("server") },
        Activities = { new("serve") { From = buffer, Uses = ("server", 0.5) } },
    }.Formulate();

    public static Solution Optimum => new()
    {
        Status = SolveStatus.Optimal,
        Objective = 12.25,
        LowerBound = 12.25,
        UpperBound = 12.25,
        Primal = new([0, 3.5, 10], new([[2], [0]]), new([[7], [0], [0]])),
        Dual = new([0, 3.5, 10], new([[-1], [0]]), new([[7], [0], [0]]), [new(10, ImpulseSide.After, [0])]),
    };

    public static Result Solved(string buffer = "queue") => Queue(buffer).Interpret(Optimum);
}
