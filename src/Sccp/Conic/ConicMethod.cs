using Sccp.Conic.Duality;

namespace Sccp.Conic;

/// <summary>
/// Solves one program. It can stop at any goal and go on to a nearer one, and it can start from any interior point, which is how a
/// solve passes from one partition to the next.
/// </summary>
internal abstract class ConicMethod : IDisposable
{
    public abstract Iterate Point { get; }

    public abstract Residuals Residuals { get; }

    /// <summary>A rough count of the floating-point operations in one iteration.</summary>
    public abstract double Work { get; }

    /// <summary>
    /// The interior-point method, on the program or on its dual, whichever is cheaper. <paramref name="start"/>, if given, sets the
    /// point to an interior one, or to a guess for <see cref="TryFromGuess"/>. It may be called on another thread.
    /// </summary>
    public static ConicMethod For(ConicProgram program, SolveContext context, Action<Iterate>? start = null) =>
        SlackBasis.IfCheaper(program) is { } basis
            ? new DualMethod(new(program, basis), context, start)
            : new InteriorPoint(program, context, start);

    /// <summary>
    /// Runs to the goal. After a stall it starts afresh, in ways that are slower and surer, and in the end it leaves the best point
    /// of all its attempts. A point that misses the goal by no more than the <paramref name="tolerated"/> factor is not worth a retry.
    /// Before any other, <paramref name="retry"/> may use the point, and says whether to go on.
    /// </summary>
    public abstract Outcome Solve(Goal goal, double tolerated = 1, Func<bool>? retry = null);

    /// <summary>
    /// Takes the start as a mere guess of x and y, moves it inside the cones until x'z is about a share of its objective plus part
    /// of what its residual is worth, and goes on for at most some iterations, with no second attempt.
    /// </summary>
    public abstract Outcome TryFromGuess(double share, Goal goal, int iterations);

    /// <summary>
    /// Runs the homogeneous method from the cones' centre, which keeps every part of the point bounded, until x'z is small.
    /// </summary>
    public abstract void FollowCentralPath(Goal goal);

    /// <summary>Frees the factor and the vectors. The point stays, as do the errors and values of its residuals.</summary>
    public abstract void Dispose();
}
