using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>The weight exp(−ρt) of money at each time.</summary>
internal static class Discounting
{
    /// <summary>The limits of ρT. Past them the weights, or their reciprocals, leave the range of a problem's numbers.</summary>
    private const double LeastExponent = -40, MostExponent = 700;

    /// <summary>What is wrong with a rate of discount, or null.</summary>
    public static string? Fault(double discount, double horizon) => discount * horizon is >= LeastExponent and <= MostExponent
        ? null
        : Invariant($"discount is {discount}, but times the horizon it must lie between {LeastExponent} and {MostExponent}.");

    /// <summary>The weights from 0 to an end.</summary>
    public static Steps Weights(double discount, double end) =>
        discount == 0 ? 1 : Composition.Of("The discount", v => Math.Exp(-discount * v[0]), Steps.Linear([0, end], [0, end]));
}
