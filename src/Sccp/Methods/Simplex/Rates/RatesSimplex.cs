using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// The ordinary simplex method on the rates program, primal and dual in one. A variable that is <i>held</i> keeps its side, and its
/// value may have either sign: a held state is free, and a held control is fixed at zero. Every other value must not be negative.
/// </summary>
/// <param name="basis">The basis to start from.</param>
/// <param name="trunk">A chain that passes through it.</param>
/// <param name="position">The number of that chain's pivots before it.</param>
/// <param name="held">Whether each variable is held.</param>
internal sealed class RatesSimplex(Basis basis, PivotChain trunk, int position, bool[] held)
{
    /// <summary>An entry this small against the largest of its line may be rounding, and is not pivoted on.</summary>
    public const double SmallestPivot = 1e-11;

    /// <summary>A run that takes this many pivots for each variable is cycling.</summary>
    private const int MostPivotsEach = 20;

    public Basis Basis { get; private set; } = basis;

    /// <summary>The pivots that were made.</summary>
    public PivotChain Chain { get; } = new(trunk, position);

    /// <summary>Pivots until one side is feasible, and keeps the other so.</summary>
    public bool MakeFeasible(Side side)
    {
        for (int worst; (worst = MostNegative(side)) >= 0;)
        {
            if (Chain.Pivots.Count > MostPivotsEach * held.Length)
                return Chain.Effort.Fail(Setback.Rounding);
            if (!Chain.Effort.MayGoOn() || !Switch(worst))
                return false;
        }
        return true;
    }

    /// <summary>Brings a variable's value to zero and moves it to the other side, which stays feasible.</summary>
    public bool Switch(int variable)
    {
        bool leaves = Basis.IsBasic[variable];
        Side moving = leaves ? Side.Dual : Side.Primal;
        int blocking = FirstToBlock(Chain.Find(moving, variable, Chain.Pivots.Count), variable);
        if (blocking < 0)
            return Chain.Effort.Fail(leaves ? Setback.NoRates : Setback.NoPrices);

        Chain.Find(Basis.SideOf(variable), blocking, Chain.Pivots.Count);
        Pivot pivot = leaves ? Chain.LastFound(blocking, variable) : Chain.LastFound(variable, blocking);
        if (!pivot.IsSound)
            return Chain.Effort.Fail(Setback.Rounding);
        Chain.Pivots.Add(pivot);
        Basis = Basis.After(pivot);
        return true;
    }

    [MethodImpl(Hot.Loop)]
    private int MostNegative(Side side)
    {
        int worst = -1;
        double least = 0;
        for (int v = Basis.NextNegative(0); v >= 0; v = Basis.NextNegative(v + 1))
        {
            if (!held[v] && Basis[v] < least && Basis.SideOf(v) == side)
            {
                worst = v;
                least = Basis[v];
            }
        }
        return worst;
    }

    /// <summary>
    /// The ratio test: the first value to reach zero along the line of a variable, in the direction that its sign calls for.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private int FirstToBlock(double[] line, int variable)
    {
        Basis current = Basis;
        double direction = current[variable] > 0 ? 1 : -1;
        double smallest = SmallestPivot * Vectors.MaxAbs(line), step = double.PositiveInfinity;
        int first = -1;
        for (int v = held.AsSpan().IndexOf(false); (uint)v < line.Length; v++)
        {
            if (held[v])
                continue;
            double fall = direction * line[v];
            if (fall > smallest && current[v] < step * fall && v != variable)
            {
                first = v;
                step = Math.Max(current[v], 0) / fall;
            }
        }
        return first;
    }
}
