using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>The next thing to reach zero along the path: a block of intervals, or a variable's level between two intervals.</summary>
/// <param name="Step">How far ahead it is.</param>
/// <param name="Start">The first interval that vanishes, or the one after the level.</param>
/// <param name="End">The first interval after it.</param>
/// <param name="Variable">The variable whose level reaches zero, or <see cref="Crossing.None"/>.</param>
internal readonly record struct Collision(double Step, int Start, int End, int Variable);

/// <summary>
/// Finds the next collision. Where several are tied to within rounding, the first may be the wrong one, and lead nowhere or back again.
/// So no collision is given twice for one sequence, and the path tries the others in turn.
/// </summary>
internal sealed class RatioTest(BaseSequence sequence, BoundaryLine boundary, TimeEquations equations, SlopeHistories slopes)
{
    private readonly RigidBlocks blocks = new();
    private readonly HashSet<(ulong Sequence, int Start, int Variable)> tried = [];
    private Collision next;

    public Collision Next()
    {
        next = new(double.PositiveInfinity, 0, 0, Crossing.None);
        blocks.Find(sequence, boundary);
        TestBlocks();
        TestLevels();
        tried.Add((sequence.Fingerprint, next.Start, next.Variable));
        return next;
    }

    [MethodImpl(Hot.Loop)]
    private void TestBlocks()
    {
        ReadOnlySpan<double> lengths = equations.Lengths, growths = equations.Growths;
        for (int start = 0, end; start < lengths.Length; start = end)
        {
            double length = 0, growth = 0;
            end = blocks.EndOf(start);
            for (int n = start; n < end; n++)
            {
                length += lengths[n];
                growth += growths[n];
            }
            if (ComesFirst(length, growth) && end - start < lengths.Length)
                Propose(new(length / -growth, start, end, Crossing.None));
        }
    }

    [MethodImpl(Hot.Loop)]
    private void TestLevels()
    {
        long work = 0;
        foreach (Excursion minimum in sequence.Minima)
        {
            int v = minimum.Variable;
            if (!boundary.PlaysPart(v))
                continue;
            ReadOnlySpan<double> history = slopes.Over(minimum);
            bool atBoundary = sequence.StartsAtBoundary(minimum);
            double growth = (atBoundary ? boundary.GrowthOf(v) : 0) + Vectors.Dot(history, equations.Growths[minimum.Start..]);
            work += history.Length;
            if (growth >= 0)
                continue;
            double level = (atBoundary ? boundary.LevelOf(v) : 0) + Vectors.Dot(history, equations.Lengths[minimum.Start..]);
            int place = v < sequence.States ? minimum.End : minimum.Start;
            if (ComesFirst(level, growth) && !VanishesWithBlock(v, place))
                Propose(new(level / -growth, place, place, v));
        }
        sequence.Chain.Effort.Spend(work);
    }

    [MethodImpl(Hot.Inline)]
    private bool ComesFirst(double value, double growth) => growth < 0 && value < -growth * next.Step;

    private void Propose(Collision collision)
    {
        if (!tried.Contains((sequence.Fingerprint, collision.Start, collision.Variable)))
            next = collision;
    }

    /// <summary>Whether a level is also zero elsewhere in a block beside this place, and so is a multiple of that block's length.</summary>
    private bool VanishesWithBlock(int variable, int place)
    {
        int start = place > 0 ? blocks.StartOf(place - 1) : place;
        int end = place < sequence.Count ? blocks.EndOf(place) : place;
        if (!boundary.IsPositive(variable) && sequence.StartsAtBoundary(new(variable, start, end)))
            return true;
        (int first, int count) = sequence.BreakpointsAround(start, end);
        foreach (ref readonly Breakpoint breakpoint in sequence.Breakpoints.Slice(first, count))
        {
            if (breakpoint.Entering == variable || breakpoint.Leaving == variable)
                return true;
        }
        return false;
    }
}
