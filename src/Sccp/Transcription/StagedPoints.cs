using Sccp.Conic;
using Sccp.LinearAlgebra;

namespace Sccp.Transcription;

/// <summary>
/// Reads an iterate of a staged program as a trajectory, and trajectories as an iterate. What is read shares the iterate's arrays.
/// </summary>
internal static class StagedPoints
{
    /// <summary>A coefficient this large tells a multiplier from its column's dual slack without magnifying the residual.</summary>
    private const double SoundPivot = 0.1;

    public static MeshTrajectory Plan(this StagedProgram staged, Iterate point) => new(
        Samples(staged.Rates, point, staged.Patterns.RateColumns.Columns),
        Samples(staged.States, point, staged.Patterns.StateColumns.Columns));

    /// <summary>
    /// The prices. Where a row has a column to itself, its multiplier is taken from that column's dual slack. This lies in its cone
    /// exactly, whereas a small difference of totals P would carry their rounding.
    /// </summary>
    public static MeshTrajectory Prices(this StagedProgram staged, Iterate point)
    {
        StagePatterns patterns = staged.Patterns;
        SparseMatrix columns = patterns.StateColumns;
        int limits = patterns.RateColumns.Rows;
        int[] own = OwnColumns(patterns);
        Sample[] rates = new Sample[staged.Rates.Count], states = new Sample[staged.States.Count];
        for (int k = 0; k < rates.Length; k++)
        {
            Placement place = staged.Rates[k];
            double[] q = [.. point.Y.Span.Slice(place.Row, limits)];
            for (int i = 0; i < limits; i++)
                q[i] = patterns.CapacitySlacks[i] < 0 ? q[i] : point.Z[place.Column + patterns.CapacitySlacks[i]];
            rates[k] = new(place.At, point.Z.Memory.Slice(place.Column, patterns.RateColumns.Columns), q);
        }
        for (int k = 0; k < states.Length; k++)
        {
            Placement place = staged.States[k];
            ReadOnlySpan<double> d = patterns.Timeline.D(place.At.Period);
            ReadOnlySpan<double> after = place.IsLast ? place.After : point.Y.Span[staged.States[k + 1].Row..];
            double[] mass = new double[own.Length];
            for (int i = 0, row = place.Row; i < mass.Length; i++)
            {
                bool dynamic = patterns.Dynamic[i];
                double before = dynamic && place.Before is not null ? place.Before[i] : point.Y[row++];
                mass[i] = before - (dynamic && !after.IsEmpty ? after[i] : 0);
                if (own[i] is >= 0 and int j)
                    mass[i] = (point.Z[place.Column + j] + (j < d.Length ? place.At.Length * d[j] : 0)) / columns.ValuesOf(j)[0];
            }
            states[k] = new(place.At, point.Z.Memory.Slice(place.Column, columns.Columns), mass);
        }
        return new(rates, states);
    }

    /// <summary>The totals P at a state point's stage: its multipliers, less those of the static rows.</summary>
    public static double[] Totals(this StagedProgram staged, Iterate point, int state)
    {
        double[] totals = new double[staged.Patterns.Dynamic.Length];
        for (int i = 0; i < totals.Length; i++)
            totals[i] = staged.Patterns.Dynamic[i] ? point.Y[staged.States[state].Row + i] : 0;
        return totals;
    }

    /// <summary>
    /// Sets a point to a blend of plans and prices that were found on other meshes. Every constraint is linear between their
    /// samples, so if they are strictly feasible and this mesh is finer, so is the point.
    /// </summary>
    public static void SetPoint(this StagedProgram staged, Iterate point, params ReadOnlySpan<Blend> parts)
    {
        // A fresh page that is read before it is written faults twice.
        point.Clear();
        foreach (Blend part in parts)
            Add(staged, part, point);
        bool[] dynamic = staged.Patterns.Dynamic;
        for (int k = staged.States.Count - 1; k >= 0; k--)
        {
            if (staged.States[k].IsLast)
                continue;
            Span<double> totals = point.Y[staged.States[k].Row..], later = point.Y[staged.States[k + 1].Row..];
            for (int i = 0; i < dynamic.Length; i++)
                totals[i] += dynamic[i] ? later[i] : 0;
        }
    }

    private static Sample[] Samples(List<Placement> places, Iterate point, int width) =>
        [.. places.ConvertAll(place => new Sample(place.At, point.X.Memory.Slice(place.Column, width)))];

    /// <summary>Adds a share of a plan and prices to a point, with masses of dP in place of the totals P.</summary>
    private static void Add(StagedProgram staged, Blend part, Iterate point)
    {
        (double share, MeshTrajectory plan, MeshTrajectory prices) = part;
        foreach (Placement place in staged.Rates)
        {
            MeshTrajectory.Collect(share, plan.Rates, place.At, point.X[place.Column..], []);
            Span<double> q = point.Y.Slice(place.Row, staged.Patterns.RateColumns.Rows);
            MeshTrajectory.Interpolate(share, prices.Rates, place.At, point.Z[place.Column..], q);
        }
        int impulse = prices.States.Length - 1;
        for (int k = staged.States.Count - 1; k >= 0; k--)
        {
            Placement place = staged.States[k];
            Span<double> z = point.Z[place.Column..], y = point.Y.Slice(place.Row, staged.Patterns.Dynamic.Length);
            MeshTrajectory.Interpolate(share, plan.States, place.At, point.X[place.Column..], []);
            MeshTrajectory.Collect(share, prices.States, place.At, z, y);
            for (; impulse >= 0 && !place.At.Follows(prices.States[impulse].At); impulse--)
            {
                if (prices.States[impulse].At.Length == 0)
                    MeshTrajectory.Add(share, prices.States[impulse], z, y);
            }
        }
    }

    /// <summary>For each row of K1, a column that touches no other, or −1. Slacks come last, and so win.</summary>
    private static int[] OwnColumns(StagePatterns patterns)
    {
        int[] own = Indices.Filled(patterns.Dynamic.Length, -1);
        for (int j = 0; j < patterns.StateColumns.Columns; j++)
        {
            if (patterns.StateColumns.RowsOf(j) is [int row] && Math.Abs(patterns.StateColumns.ValuesOf(j)[0]) >= SoundPivot)
                own[row] = j;
        }
        return own;
    }
}
