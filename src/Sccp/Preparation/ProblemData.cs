using Sccp.LinearAlgebra;

namespace Sccp.Preparation;

/// <summary>A problem on its way to the solver: always a maximisation, with no constant, and with +∞ for a limit that means none.</summary>
internal sealed record ProblemData(
    double Horizon, SparseMatrix G, SparseMatrix F, SparseMatrix H,
    Schedule Alpha, Schedule A, Schedule B, Schedule Gamma, Schedule C, Schedule D,
    Cone[] K1, Cone[] K2, Cone[] K3, Cone[] K4)
{
    public bool IsLinear => Array.TrueForAll<Cone>([.. K1, .. K2, .. K3, .. K4], cone => cone.IsLinear);

    /// <summary>The problem with time counted in another unit. Amounts, and so the objective, stay as they are.</summary>
    public static ProblemData Of(Problem p, double timeUnit)
    {
        double sign = p.Sense == Sense.Maximize ? 1 : -1;
        return new(
            p.Horizon / timeUnit, p.G, p.F, p.H,
            Restate(p.Alpha, 1), Restate(p.A, timeUnit), Restate(p.B, timeUnit),
            Restate(p.Gamma, sign), Restate(p.C, sign * timeUnit), Restate(p.D, sign * timeUnit),
            [.. p.K1], [.. p.K2], [.. p.K3], [.. p.K4]);

        Schedule Restate(Schedule schedule, double factor)
        {
            int count = Problems.TimeAxis.AtOrBefore(schedule.Times.AsSpan(), p.Horizon) + 1;
            double[] times = schedule.Times.AsSpan()[..count].ToArray();
            Vectors.Scale(1 / timeUnit, times);
            var values = new Series(count, schedule.Size);
            for (int k = 0; k < values.Data.Length; k++)
                values.Data[k] = schedule.Values.Data[k] >= Problem.NoLimit ? double.PositiveInfinity : factor * schedule.Values.Data[k];
            return new([.. times], values);
        }
    }

    /// <summary>One of the four groups of constraints, seen alike whether it is of rows or of columns.</summary>
    public Side Side(ConstraintGroup group) => group switch
    {
        ConstraintGroup.K1 => new(K1, [G.Transpose(), F.Transpose()], [Alpha, A], IsRows: true),
        ConstraintGroup.K2 => new(K2, [H.Transpose()], [B], IsRows: true),
        ConstraintGroup.K3 => new(K3, [G, H], [Gamma, C], IsRows: false),
        _ => new(K4, [F], [D], IsRows: false),
    };
}

/// <summary>
/// The rows or the columns that one cone covers. Each such line is a column of every matrix here, and an entry of every schedule.
/// </summary>
internal sealed record Side(Cone[] Cones, SparseMatrix[] Matrices, Schedule[] Data, bool IsRows)
{
    public int Size => Matrices[0].Columns;
}
