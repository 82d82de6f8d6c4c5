using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>Gathers the lumps, conditions and point costs of a localised problem by their times.</summary>
internal sealed class PointEvents(DynamicProblem problem)
{
    private readonly Dictionary<(double Time, int State), double> lumps =
        problem.Lumps.GroupBy(lump => (lump.Time, lump.State)).ToDictionary(same => same.Key, same => same.Sum(lump => lump.Amount));

    /// <summary>
    /// The law of each time at which anything happens. Its rows are the problem's point rows of that time, in their order.
    /// </summary>
    public Dictionary<double, Law> Laws()
    {
        ILookup<double, PointConstraint> conditions = problem.Conditions.ToLookup(condition => TimeOf(condition.Rows));
        ILookup<double, PointForm> squares = problem.PointSquares.ToLookup(square => TimeOf(square));
        ILookup<double, PointTerm> costs = problem.PointCost.Terms.ToLookup(term => term.Time);
        IEnumerable<double> times =
        [
            0, .. problem.Lumps.Select(lump => lump.Time), .. conditions.Select(group => group.Key),
            .. squares.Select(group => group.Key), .. costs.Select(group => group.Key),
        ];
        return times.Distinct().ToDictionary(time => time, time =>
        {
            double growth = Math.Exp(problem.Discount * time);
            return new Law(
                [.. problem.States.Select((_, i) => lumps.TryGetValue((time, i), out double amount) ? new([], amount) : PathForm.Zero)],
                [.. conditions[time].Select(Constraint)],
                [.. squares[time].Select(square => Form(square, Math.Sqrt(growth)))],
                Form(new([.. costs[time]], time == 0 ? problem.PointCost.Offset : 0), growth),
                ControlSizes: []);
        });
    }

    /// <summary>The multiplier of each of the problem's point rows, from the prices of each law's rows.</summary>
    public double[] Multipliers(IReadOnlyDictionary<double, double[]> prices)
    {
        Dictionary<double, int> used = [];
        return
        [
            .. problem.Conditions.SelectMany(condition => condition.Rows.Select(_ => Next(TimeOf(condition.Rows), 1))),
            .. problem.PointSquares.Select(square => Next(TimeOf(square), 0.5)),
        ];

        double Next(double time, double power)
        {
            int row = used.GetValueOrDefault(time);
            used[time] = row + 1;
            return prices[time][row] * Math.Exp(-power * problem.Discount * time);
        }
    }

    private static double TimeOf(params PointForm[] rows) => rows.SelectMany(row => row.Terms).FirstOrDefault().Time;

    private PathConstraint Constraint(PointConstraint given) => new(given.Name, given.Cone, [.. given.Rows.Select(row => Form(row, 1))]);

    /// <summary>A multiple of a form, in terms of the states before the lumps.</summary>
    private PathForm Form(PointForm form, double factor)
    {
        double lumped = form.Terms.Where(term => term.Side == ImpulseSide.After)
            .Sum(term => term.Coefficient * lumps.GetValueOrDefault((term.Time, term.Unknown.Index)));
        return new([.. form.Terms.Select(term => new PathTerm(term.Unknown, factor * term.Coefficient))], factor * (form.Offset + lumped));
    }
}
