using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace Sccp.Methods;

/// <summary>Why a method stopped.</summary>
internal enum EndingKind
{
    /// <summary>It did what was asked of it.</summary>
    Finished,

    /// <summary>Further work would not narrow the gap.</summary>
    Stalled,

    /// <summary>It does not suit the problem, and the next method should try.</summary>
    Declined,

    /// <summary>It found signs that no plan exists.</summary>
    NoPlan,

    /// <summary>It found signs that no prices exist, so that the problem may be unbounded.</summary>
    NoPrices,
}

/// <summary>How a method ended. This is no proof: the status comes from the incumbent, or from a diagnosis.</summary>
internal sealed record Ending(EndingKind Kind)
{
    public static Ending Finished { get; } = new(EndingKind.Finished);

    public static Ending Stalled { get; } = new(EndingKind.Stalled);

    public static Ending NoPlan { get; } = new(EndingKind.NoPlan);

    public static Ending NoPrices { get; } = new(EndingKind.NoPrices);

    /// <summary>Why the method declined, for the log.</summary>
    public string? Reason { get; private init; }

    /// <summary>What the user should know, in sentences.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    public static Ending Declined(string reason) => new(EndingKind.Declined) { Reason = reason };
}

/// <summary>What a step of a method gives: something to go on with, or the method's ending.</summary>
internal readonly struct OrEnding<T>
    where T : class
{
    private OrEnding(T? value, Ending? ending)
    {
        Value = value;
        Ending = ending;
    }

    public T? Value { get; }

    public Ending? Ending { get; }

    [MemberNotNullWhen(true, nameof(Ending))]
    [MemberNotNullWhen(false, nameof(Value))]
    public bool HasEnded => Value is null;

    public static implicit operator OrEnding<T>(T value) => new(value, null);

    public static implicit operator OrEnding<T>(Ending ending) => new(null, ending);
}
