using Sccp.Bench.Output;

namespace Sccp.Bench.Suites;

/// <summary>One table of the benchmark.</summary>
internal sealed record Suite(string Name, string Title, Func<Session, Table> Run)
{
    public static IReadOnlyList<Suite> All { get; } =
    [
        new("startup", "Start-up", Startup.Run),
        new("kernels", "Dense kernels against OpenBLAS", _ => Kernels.Run()),
        new("reading", "Reading a network", Growth.OfReading),
        new("intervals", "Ten times the intervals", Growth.WithIntervals),
        new("periods", "Ten times the periods", Growth.WithPeriods),
        new("network", "Networks against matrices", Alternatives.Networks),
        new("replan", "Re-planning", Replanning.Compare),
        new("decisive", "Decisive plans", Decisiveness.Compare),
        new("paper", "Adaptive against the paper's method", Alternatives.Methods),
        new("threads", "Two threads against one", Alternatives.Threads),
        new("solve", "Whole solves", WholeSolves.Run),
        new("linear", "One even partition against HiGHS, Clarabel and ECOS", Partitions.Linear),
        new("conic", "Second-order cones against Clarabel and ECOS", Partitions.SecondOrder),
        new("battery", "A year of prices against HiGHS", PricedYears.Batteries),
        new("house", "A house's year against HiGHS", PricedYears.Houses),
        new("chain", "A chain of masses against Clarabel", Chains.Compare),
        new("exact", "Against an exact solver", WholeSolves.AgainstExact),
    ];
}
