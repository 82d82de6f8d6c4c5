namespace Sccp.Modeling;

/// <summary>A problem's names, and the stretch of the user's clock that it covers.</summary>
internal sealed record PlanScope(SymbolTable Symbols, double Start, double End, ReplanOrigin? Origin);

/// <summary>The result that was followed up to a re-plan.</summary>
/// <param name="Scope">What it solved.</param>
/// <param name="Value">A variable's planned value at a time, or null if the solve found no plan.</param>
internal sealed record FollowedPlan(PlanScope Scope, Func<Quantity, int, double, double>? Value);
