namespace Sccp.Taming;

/// <summary>
/// Drops big limits, in the periods in which they are big. The twin's prices are then prices of the original, and its plan is one if it
/// keeps within them. A limit that cannot be dropped, or that is to stay for the sake of a ray, is lowered to a cap.
/// </summary>
internal sealed class IdleLimits : ITwin
{
    private readonly Lifting lifting;
    private readonly List<Idle> idleBalances = [], idleCapacities = [];

    /// <summary>Drops the limits that reach a threshold on the scales of their rows or, if they are to stay, caps them.</summary>
    public IdleLimits(Problem problem, double[] balanceScales, double[] capacityScales, double threshold, double cap, bool stay)
    {
        var copy = new ProblemCopy(problem);
        lifting = new(copy.Times);
        double horizon = problem.Horizon;
        bool[] isLimit = Limits.RowsIn(problem.K1, problem.G, problem.F);
        Tame(copy.K1, [copy.Alpha, copy.A], stay, idleBalances, row => !isLimit[row] ? null : Either(
            Cap(copy.Alpha[row], threshold / balanceScales[row], cap / balanceScales[row]),
            FromFirstOn(Cap(copy.A[row], threshold / balanceScales[row] / horizon, cap / balanceScales[row] / horizon))));
        isLimit = Limits.RowsIn(problem.K2, problem.H);
        Tame(copy.K2, [copy.B], stay, idleCapacities, row => !isLimit[row] ? null
            : Cap(copy.B[row], threshold / capacityScales[row] / horizon, cap / capacityScales[row] / horizon));
        Problem = idleBalances.Count + idleCapacities.Count == 0 ? problem : copy.ToProblem();
    }

    public Problem Problem { get; }

    public PrimalTrajectory Lift(PrimalTrajectory plan, bool isRay) => plan;

    /// <summary>The least price on a big limit would be worth much, so it is made exactly zero.</summary>
    public DualTrajectory Lift(DualTrajectory prices, bool isRay) => new(
        prices.Times,
        lifting.OfIntervals(prices.Times, prices.P, (p, _, period) => Clear(idleBalances, p, period)),
        lifting.OfNodes(prices.Times, prices.Q, forBothSides: true, (q, time, period) =>
        {
            if (period < lifting.Periods)
                Clear(idleCapacities, q, period);
        }),
        lifting.OfImpulses(prices.Impulses, (mass, _, period) => Clear(idleBalances, mass, period)));

    /// <summary>Caps each constraint's big limits, and then drops it wherever it can. The first of the data is the limit itself.</summary>
    private static void Tame(List<Cone> cones, List<double[]>[] data, bool stay, List<Idle> idle, Func<int, bool[]?> capRow)
    {
        int start = 0;
        for (int block = 0; block < cones.Count; block++)
        {
            Cone cone = cones[block];
            int width = cone.IsLinear ? 1 : cone.Size;
            for (int end = start + cone.Size; start < end; start += width)
            {
                if (Enumerable.Range(start, width).Select(capRow).Aggregate(Either) is not { } periods)
                    continue;
                idle.Add(new(start, width, periods));
                if (stay)
                    continue;
                if (cone.IsLinear)
                    Drop(data, start, periods);
                else if (!periods.Contains(false))
                    cones[block] = Cone.Free(width);
            }
        }
    }

    private static void Drop(List<double[]>[] data, int row, bool[] periods)
    {
        for (int k = 0; k < periods.Length; k++)
        {
            if (!periods[k])
                continue;
            data[0][row][k] = Problem.NoLimit;

            // What flows in from the last limited period on is of no account, and would only set a scale.
            if (data.Length > 1 && !periods.AsSpan(k).Contains(false))
                data[1][row][k] = 0;
        }
    }

    /// <summary>Lowers the big values of a line to a cap, and returns the periods in which they stand, or null if there are none.</summary>
    private static bool[]? Cap(double[] line, double least, double cap)
    {
        bool[]? periods = null;
        for (int k = 0; k < line.Length; k++)
        {
            if (line[k] < least || line[k] >= Problem.NoLimit)
                continue;
            (periods ??= new bool[line.Length])[k] = true;
            line[k] = Math.Min(line[k], cap);
        }
        return periods;
    }

    /// <summary>What has once flowed in is there for good.</summary>
    private static bool[]? FromFirstOn(bool[]? periods)
    {
        periods?.AsSpan(Array.IndexOf(periods, true)).Fill(true);
        return periods;
    }

    private static bool[]? Either(bool[]? first, bool[]? second) =>
        first is null || second is null ? first ?? second : [.. first.Zip(second, (a, b) => a || b)];

    private static void Clear(List<Idle> idle, Span<double> prices, int period)
    {
        foreach ((int start, int size, bool[] periods) in idle)
        {
            if (periods[period])
                prices.Slice(start, size).Clear();
        }
    }

    /// <summary>A constraint's rows, and the periods in which its limit is big.</summary>
    private sealed record Idle(int Start, int Size, bool[] Periods);
}
