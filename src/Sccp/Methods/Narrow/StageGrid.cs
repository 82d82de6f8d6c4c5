using Sccp.Conic.Narrow;
using Sccp.Problems;

namespace Sccp.Methods.Narrow;

internal enum StageKind : byte
{
    /// <summary>An instant at which levels may jump. No time passes, and nothing flows.</summary>
    Jump,

    /// <summary>A whole interval.</summary>
    Whole,

    /// <summary>The first half of an interval, which is priced as at the interval's start.</summary>
    FirstHalf,

    /// <summary>The second half, which is priced as at the interval's end.</summary>
    SecondHalf,
}

/// <summary>The stages of a mesh. The first is a jump at time 0.</summary>
internal sealed class StageGrid
{
    /// <summary>The stages for a mesh's nodes, given at which of them levels may jump, and which intervals are halved.</summary>
    public StageGrid(double[] nodes, Func<int, bool> jumpsAt, Func<int, bool> halves)
    {
        Nodes = nodes;
        int count = 0;
        for (int i = 0; i < nodes.Length; i++)
            count += (i == 0 || jumpsAt(i) ? 1 : 0) + (i + 1 == nodes.Length ? 0 : halves(i) ? 2 : 1);
        Kinds = new StageKind[count];
        Times = new double[count + 1];
        double[] lengths = new double[count];
        count = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            if (i == 0 || jumpsAt(i))
                Add(StageKind.Jump, nodes[i]);
            if (i + 1 < nodes.Length && halves(i))
                Add(StageKind.FirstHalf, (nodes[i] + nodes[i + 1]) / 2);
            if (i + 1 < nodes.Length)
                Add(halves(i) ? StageKind.SecondHalf : StageKind.Whole, nodes[i + 1]);
        }
        Lengths = lengths;

        void Add(StageKind kind, double end)
        {
            Kinds[count] = kind;
            lengths[count] = end - Times[count];
            Times[++count] = end;
        }
    }

    public double[] Nodes { get; }

    public int Count => Kinds.Length;

    public StageKind[] Kinds { get; }

    /// <summary>The start of each stage, and then the horizon.</summary>
    public double[] Times { get; }

    public double[] Lengths { get; }

    /// <summary>For each of some rising times, the last of a datum's times that is not after it.</summary>
    public static int[] Pieces(ReadOnlySpan<double> changes, ReadOnlySpan<double> times)
    {
        int[] pieces = new int[times.Length];
        for (int k = 0, piece = 0; k < times.Length; k++)
        {
            while (piece + 1 < changes.Length && changes[piece + 1] <= times[k])
                piece++;
            pieces[k] = piece;
        }
        return pieces;
    }

    /// <summary>Each entry of a schedule as it stands from the start of each stage, with +∞ where it sets no limit.</summary>
    public PerStage[] Read(Schedule schedule)
    {
        var entries = new PerStage[schedule.Size];
        ReadOnlySpan<double> data = schedule.Values.Data;
        int[]? pieces = null;
        for (int j = 0; j < entries.Length; j++)
        {
            int changed = j;
            while (changed < data.Length && data[changed] == data[j])
                changed += entries.Length;
            if (changed >= data.Length)
            {
                entries[j] = Limit(data[j]);
                continue;
            }
            pieces ??= Pieces(schedule.Times.AsSpan(), Times.AsSpan(..^1));
            double[] values = new double[Count];
            for (int k = 0; k < values.Length; k++)
                values[k] = Limit(data[pieces[k] * entries.Length + j]);
            entries[j] = values;
        }
        return entries;

        static double Limit(double value) => value >= Problem.NoLimit ? double.PositiveInfinity : value;
    }

    /// <summary>A datum in steps as it stands from the start of each stage. A jump at the horizon has the last value before it.</summary>
    public PerStage Read(PiecewisePolynomial steps)
    {
        if (steps.IsConstant)
            return steps[0][0];
        int last = TimeAxis.StrictlyBefore(steps.Times, Times[^1]);
        return Array.ConvertAll(Pieces(steps.Times.AsSpan(0, last + 1), Times.AsSpan(..^1)), piece => steps.Coefficients[piece]);
    }

    /// <summary>One value in one stage, and another in the rest.</summary>
    public PerStage Only(int stage, double value, double otherwise)
    {
        double[] values = new double[Count];
        Array.Fill(values, otherwise);
        values[stage] = value;
        return values;
    }

    /// <summary>What a rate amounts to in each stage. Where it sets no limit, it sets none in a jump either.</summary>
    public PerStage Amounts(PerStage rate)
    {
        if (rate.IsZero)
            return 0;
        double[] amounts = new double[Count];
        for (int k = 0; k < amounts.Length; k++)
            amounts[k] = double.IsFinite(rate[k]) ? rate[k] * Lengths[k] : rate[k];
        return amounts;
    }

    /// <summary>A flow's bound: zero in the jumps, and a given one elsewhere.</summary>
    public PerStage WhileFlowing(double bound)
    {
        double[] bounds = new double[Count];
        for (int k = 0; k < bounds.Length; k++)
            bounds[k] = Kinds[k] == StageKind.Jump ? 0 : bound;
        return bounds;
    }
}
