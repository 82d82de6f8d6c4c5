using System.Numerics;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Certificates;

/// <summary>
/// The integral of a vector, with Kahan's compensation. However many steps it takes, each entry is right to a few roundings of what
/// has moved.
/// </summary>
internal sealed class RunningTotal(int size)
{
    private readonly double[] surplus = new double[size];

    public double[] Values { get; } = new double[size];

    /// <summary>The integral of each entry's absolute value.</summary>
    public double[] Moved { get; } = new double[size];

    [MethodImpl(Hot.Loop)]
    public void Add(double length, ReadOnlySpan<double> rates)
    {
        int j = 0;
        for (; j + Vector<double>.Count <= size; j += Vector<double>.Count)
        {
            Vector<double> before = new(Values, j), amount = length * new Vector<double>(rates[j..]);
            Vector<double> step = amount - new Vector<double>(surplus, j), after = before + step;
            (after - before - step).CopyTo(surplus, j);
            after.CopyTo(Values, j);
            (new Vector<double>(Moved, j) + Vector.Abs(amount)).CopyTo(Moved, j);
        }
        for (; j < size; j++)
        {
            double amount = length * rates[j], step = amount - surplus[j], after = Values[j] + step;
            surplus[j] = after - Values[j] - step;
            Values[j] = after;
            Moved[j] += Math.Abs(amount);
        }
    }
}
