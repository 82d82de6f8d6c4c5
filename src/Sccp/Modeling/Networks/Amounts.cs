using System.Collections;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Sccp;

/// <summary>
/// Names, each with an amount for one unit of an activity. Write <c>"raw"</c> for one unit of one buffer, <c>("mill", 0.4)</c>,
/// or a list such as <c>[("frames", 1), ("wheels", 2)]</c>.
/// </summary>
[CollectionBuilder(typeof(Amounts), nameof(Create))]
public sealed class Amounts : IEnumerable<(string Name, double Amount)>
{
    private Amounts(ImmutableArray<(string, double)> entries) => Entries = entries;

    internal ImmutableArray<(string Name, double Amount)> Entries { get; }

    /// <summary>One unit of one name.</summary>
    public static implicit operator Amounts(string name) => Create((name, 1));

    /// <summary>An amount of one name.</summary>
    public static implicit operator Amounts((string Name, double Amount) entry) => Create(entry);

    /// <summary>Amounts of several names. Those of a repeated name add up.</summary>
    public static Amounts Create(params ReadOnlySpan<(string Name, double Amount)> entries) => new([.. entries]);

    /// <inheritdoc/>
    public IEnumerator<(string Name, double Amount)> GetEnumerator() => Entries.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
