using System.Numerics;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// An immutable basic solution of the rates program: a rate for each basic variable, and a reduced cost for each of the others.
/// It is kept as a sum of parts, so that the small one is not lost in the rounding of the large ones.
/// </summary>
/// <param name="states">The variables below this index are states, and the rest controls.</param>
/// <param name="isBasic">Whether each variable is basic.</param>
/// <param name="exact">The part that comes from the problem's data.</param>
/// <param name="shift">The part that comes from the perturbation that breaks ties.</param>
/// <param name="ray">The part that comes from the large bounds that stand in for impulses, if there are any.</param>
internal sealed class Basis(int states, bool[] isBasic, double[] exact, double[] shift, double[]? ray)
{
    private int[]? falling;

    public ReadOnlySpan<bool> IsBasic => isBasic;

    public double[] Exact => exact;

    public ReadOnlySpan<double> Ray => ray;

    /// <summary>
    /// For an open variable, this is the slope of its level: of a state's x forward in time, or of a control's q backward.
    /// </summary>
    public double this[int variable]
    {
        [MethodImpl(Hot.Inline)]
        get => exact[variable] + shift[variable] + (ray is null ? 0 : ray[variable]);
    }

    /// <summary>Whether the variable's level may be positive under this basis: it is a basic state, or a nonbasic control.</summary>
    public bool IsOpen(int variable) => isBasic[variable] == variable < states;

    public Side SideOf(int variable) => isBasic[variable] ? Side.Primal : Side.Dual;

    public bool IsSameAs(Basis other) => IsBasic.SequenceEqual(other.IsBasic);

    /// <summary>The first variable from one on whose value is negative, or −1.</summary>
    [MethodImpl(Hot.Loop)]
    public int NextNegative(int from)
    {
        while (from + Vector<double>.Count <= exact.Length && !Vector.LessThanAny(Packed(from), Vector<double>.Zero))
            from += Vector<double>.Count;
        while (from < exact.Length && !(this[from] < 0))
            from++;
        return from < exact.Length ? from : -1;
    }

    public Basis After(Pivot pivot)
    {
        bool[] basic = IsBasic.ToArray();
        basic[pivot.Entering] = true;
        basic[pivot.Leaving] = false;
        return new(states, basic, pivot.Apply(exact), pivot.Apply(shift), ray is null ? null : pivot.Apply(ray));
    }

    /// <summary>The same variables, with other values.</summary>
    public Basis With(double[] values) => new(states, isBasic, values, new double[values.Length], null);

    /// <summary>The same solution, perturbed.</summary>
    public Basis Shifted(double[] shifts) => new(states, isBasic, exact, shifts, ray);

    /// <summary>The variables that one pivot must exchange to reach another basis, or null if it is not adjacent.</summary>
    public (int Entering, int Leaving)? StepTo(Basis other)
    {
        int first = NextDifference(other, 0);
        if (first == isBasic.Length)
            return null;
        int second = NextDifference(other, first + 1);
        if (NextDifference(other, second + 1) < isBasic.Length)
            return null;
        return isBasic[first] ? (second, first) : (first, second);
    }

    /// <summary>The open variables of a kind whose levels fall, in rising order.</summary>
    public ReadOnlySpan<int> Falling(bool ofStates)
    {
        falling ??= FindFalling();
        int controls = falling.AsSpan().IndexOfAnyExceptInRange(0, states - 1);
        int split = states == 0 ? 0 : controls < 0 ? falling.Length : controls;
        return ofStates ? falling.AsSpan(0, split) : falling.AsSpan(split);
    }

    private int[] FindFalling()
    {
        List<int> found = [];
        for (int v = NextNegative(0); v >= 0; v = NextNegative(v + 1))
        {
            if (IsOpen(v))
                found.Add(v);
        }
        return [.. found];
    }

    private int NextDifference(Basis other, int from) => from + IsBasic[from..].CommonPrefixLength(other.IsBasic[from..]);

    [MethodImpl(Hot.Inline)]
    private Vector<double> Packed(int from)
    {
        Vector<double> sum = new Vector<double>(exact, from) + new Vector<double>(shift, from);
        return ray is null ? sum : sum + new Vector<double>(ray, from);
    }
}
