using System.Runtime.CompilerServices;

namespace Sccp.LinearAlgebra;

/// <summary>How the inner loops are compiled.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Optimised at the first call: unoptimised vector code is fifty times slower, and a whole solve may be over in 0.1 s.
    /// </summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
