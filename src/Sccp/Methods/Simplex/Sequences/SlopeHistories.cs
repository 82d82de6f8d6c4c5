using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// The values of a variable in all the bases of a sequence, side by side, so that a level is one dot product. They are kept only for
/// the variables that were lately asked for, which are the few whose levels have a minimum.
/// </summary>
internal sealed class SlopeHistories(BaseSequence sequence)
{
    /// <summary>A history that has not been asked for over this many changes costs more to keep than to gather again.</summary>
    private const int Patience = 16;

    private readonly Dictionary<int, History> histories = [];
    private readonly Stack<List<double>> spare = new();
    private int changes;

    [MethodImpl(Hot.Loop)]
    public ReadOnlySpan<double> Over(Excursion excursion)
    {
        ref History history = ref CollectionsMarshal.GetValueRefOrAddDefault(histories, excursion.Variable, out bool isKept);
        if (!isKept)
        {
            history.Slopes = spare.Count > 0 ? spare.Pop() : [];
            CollectionsMarshal.SetCount(history.Slopes, sequence.Count);
            Write(excursion.Variable, sequence.Bases, CollectionsMarshal.AsSpan(history.Slopes));
        }
        history.LastAsked = changes;
        return CollectionsMarshal.AsSpan(history.Slopes)[excursion.Start..excursion.End];
    }

    /// <summary>Follows <see cref="BaseSequence.Replace"/>.</summary>
    [MethodImpl(Hot.Loop)]
    public void Replace(int start, int end, Basis[] bases)
    {
        changes++;
        foreach ((int variable, History history) in histories)
        {
            if (changes - history.LastAsked <= Patience)
            {
                Write(variable, bases, history.Slopes.Splice(start, end, bases.Length));
                continue;
            }
            spare.Push(history.Slopes);
            histories.Remove(variable);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Write(int variable, ReadOnlySpan<Basis> bases, Span<double> slopes)
    {
        for (int n = 0; n < bases.Length; n++)
            slopes[n] = bases[n][variable];
    }

    private record struct History(List<double> Slopes, int LastAsked);
}
