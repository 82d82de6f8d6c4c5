using Sccp.Bench.Measuring;

namespace Sccp.Bench.Peers;

/// <summary>ECOS through R, with its default tolerances. Its objective is linear.</summary>
internal static class Ecos
{
    public const string Name = "ECOS";

    private static readonly string[] Script = ["Rscript", Path.Combine(AppContext.BaseDirectory, "ecos.R")];

    /// <summary>The version of R's package, or null where that or R is not installed.</summary>
    public static string? Version { get; } = Child.Answer(Script);

    public static Peer On(PeerProgram program, string scratch)
    {
        if (program.Products.Count > 0)
            throw new BenchmarkException("ECOS takes no quadratic objective.");
        using var file = ProgramFile.Conic(program, scratch);
        return new([.. Script, file.Path]);
    }
}
