using System.Collections;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Sccp;

/// <summary>
/// Names, each with an amount for one unit of an activity. Write <c>"raw"</c> for one unit of one buffer, <c>("mill", 0.4)</c>,
/// or a list such as <c>[("frames", 1), ("wheels", 2)]</c>. For amounts that change over time, see <see cref="OverTime"/>.
/// </summary>
[CollectionBuilder(typeof(Amounts), nameof(Create))]
public sealed class Amounts : IEnumerable<(string Name, double Amount)>
{
    private Amounts(ImmutableArray<(string, Steps)> entries) => Entries = entries;

    /// <summary>Each name, with its amount at every time.</summary>
    public ImmutableArray<(string Name, Steps Amount)> Entries { get; }

    /// <summary>One unit of one name.</summary>
    public static implicit operator Amounts(string name) => Create((name, 1));

    /// <summary>An amount of one name.</summary>
    public static implicit operator Amounts((string Name, double Amount) entry) => Create(entry);

    /// <summary>Amounts of several names. Those of a repeated name add up.</summary>
    public static Amounts Create(params ReadOnlySpan<(string Name, double Amount)> entries)
    {
        var steady = ImmutableArray.CreateBuilder<(string, Steps)>(entries.Length);
        foreach (var (name, amount) in entries)
            steady.Add((name, amount));
        return new(steady.MoveToImmutable());
    }

    /// <summary>Amounts that may change over time, such as an efficiency that follows the weather.</summary>
    public static Amounts OverTime(params ReadOnlySpan<(string Name, Steps Amount)> entries) => new([.. entries]);

    /// <summary>Each name, with its amount at time 0.</summary>
    public IEnumerator<(string Name, double Amount)> GetEnumerator() =>
        Entries.Select(entry => (entry.Name, entry.Amount.At(0))).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
