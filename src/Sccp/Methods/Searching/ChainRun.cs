using Sccp.Conic;
using Sccp.Transcription;

namespace Sccp.Methods.Searching;

/// <summary>The interior-point method on a chain.</summary>
internal sealed class ChainRun : IDisposable
{
    public ChainRun(Chain chain, SolveContext context, Action<Chain, Iterate>? start = null)
        : this(chain, ConicMethod.For(chain.Program, context, start is null ? null : point => start(chain, point)))
    {
    }

    private ChainRun(Chain chain, ConicMethod method) => (Chain, Method) = (chain, method);

    public Chain Chain { get; }

    public ConicMethod Method { get; }

    /// <summary>A run with no objective.</summary>
    public static ChainRun OfFeasibility(Chain chain, SolveContext context) =>
        new(chain, ConicMethod.For(chain.Program.Feasibility(), context));

    public Outcome Solve(Goal goal, double tolerated, Func<bool>? retry = null) => Method.Solve(goal, tolerated, retry);

    public Course Plan() => Chain.Plan(Method.Point);

    public Course Prices() => Chain.Prices(Method.Point);

    /// <exception cref="NoOptimumException">The outcome is a proof that the program has no optimum.</exception>
    public void DemandOptimum(Outcome outcome)
    {
        if (outcome is Outcome.Infeasible or Outcome.Unbounded)
            throw new NoOptimumException(outcome == Outcome.Unbounded ? Plan() : null);
    }

    public void Dispose() => Method.Dispose();
}

/// <summary>Ends a search, from any depth, once CP1 has proved infeasible or has shown an improving ray.</summary>
internal sealed class NoOptimumException(Course? ray) : Exception
{
    /// <summary>The ray, or null if there is no plan.</summary>
    public Course? Ray => ray;
}
