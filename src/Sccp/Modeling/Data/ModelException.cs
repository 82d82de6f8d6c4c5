using System.Collections.Immutable;

namespace Sccp;

/// <summary>One mistake in a model, and where it is. Tables and fields are spelled as in problem files.</summary>
/// <param name="Table">The list that holds the item at fault, such as <c>activities</c>; null for a field of the model itself.</param>
/// <param name="Index">The item's place in that list, counted from zero.</param>
/// <param name="Field">The field at fault, such as <c>holding_cost</c>; null for the item as a whole.</param>
/// <param name="Key">The name at fault, in a field that holds several.</param>
/// <param name="Message">The item, the cause and the remedy, in words.</param>
public sealed record ModelFault(string? Table, int? Index, string? Field, string? Key, string Message);

/// <summary>A model has mistakes, or asks for something that has no exact form as a separated continuous conic program.</summary>
public sealed class ModelException : ArgumentException
{
    internal ModelException(ImmutableArray<ModelFault> faults)
        : base(string.Join(Environment.NewLine, faults.Select(fault => fault.Message))) => Faults = faults;

    internal ModelException(string message)
        : this([new ModelFault(null, null, null, null, message)])
    {
    }

    /// <summary>Every mistake that was found.</summary>
    public ImmutableArray<ModelFault> Faults { get; }
}
