using Sccp.Conic;

namespace Sccp.Methods;

/// <summary>A way to find a plan and prices. It claims nothing: all that it finds goes to the incumbent, which has it verified.</summary>
internal interface IMethod
{
    /// <summary>The method's name in the log.</summary>
    string Name { get; }

    /// <summary>Works on the incumbent's problem until the incumbent meets its target, or the method can do no more.</summary>
    /// <exception cref="OperationCanceledException">The context was cancelled. What the incumbent holds by then stands.</exception>
    /// <exception cref="OutOfMemoryException">The next step would not fit. What the incumbent holds by then stands.</exception>
    Ending Solve(Incumbent best, SolveContext context);
}
