using Sccp.Methods;
using Sccp.Methods.Adaptive;
using Sccp.Methods.Narrow;
using Sccp.Methods.Paper;

namespace Sccp.Solving;

/// <summary>Chooses the methods for a problem.</summary>
internal static class MethodChoice
{
    /// <summary>The methods to try, in order, until one does not decline. The last never does.</summary>
    public static IEnumerable<IMethod> For(SolverOptions options)
    {
        if (options.Method == SolveMethod.Paper)
        {
            yield return new PaperMethod(options.Intervals, options.APriori);
        }
        else if (options.Intervals is { } intervals)
        {
            yield return new PartitionMethod(intervals);
        }
        else
        {
            if (options.Method != SolveMethod.Adaptive)
                yield return new SimplexChoice(options);
            if (options.Method == SolveMethod.Automatic)
                yield return new NarrowMethod();
            yield return new AdaptiveMethod(options.WarmStart);
        }
    }
}
