using Sccp.Conic;

namespace Sccp.Methods.Dynamics;

/// <summary>An <see cref="IMethod"/> for problems with general dynamics.</summary>
internal interface IDynamicMethod
{
    /// <inheritdoc cref="IMethod.Name"/>
    string Name { get; }

    /// <inheritdoc cref="IMethod.Solve"/>
    Ending Solve(DynamicIncumbent best, SolveContext context);
}
