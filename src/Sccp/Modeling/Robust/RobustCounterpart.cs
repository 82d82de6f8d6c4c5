using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// Restates a problem so that its constraints hold for every value of its uncertain data. The user's controls and states keep their
/// columns, and constraints that nothing moves are copied.
/// </summary>
internal sealed class RobustCounterpart
{
    private readonly Problem problem;
    private readonly ProblemBuilder builder;
    private readonly Inspection inspection = new();
    private readonly List<Source> sources = [];

    private RobustCounterpart(Problem problem)
    {
        this.problem = problem;
        builder = new(problem.Horizon, CanonicalTerms.DescribeColumns(problem));
    }

    public static ProblemBuilder Of(Problem problem, IEnumerable<Uncertainty> uncertainties) =>
        new RobustCounterpart(problem).Compile(uncertainties);

    private ProblemBuilder Compile(IEnumerable<Uncertainty> uncertainties)
    {
        foreach (var (i, uncertainty) in uncertainties.Index())
        {
            sources.Add(new(uncertainty, inspection.Item("uncertainty", i, $"{uncertainty}")));
            uncertainty.Check(sources[^1].Inspection, problem);
        }
        inspection.ThrowIfFaulty();

        foreach (Cone cone in problem.K3)
            builder.AddColumns(K3, cone);
        foreach (Cone cone in problem.K4)
            builder.AddColumns(K4, cone);
        foreach (ConstraintGroup group in (ReadOnlySpan<ConstraintGroup>)[K1, K2])
        {
            foreach (var (start, cone) in problem.Blocks(group))
                AddBlock(new(group, start), cone);
        }
        inspection.ThrowIfFaulty();
        return builder;
    }

    private void AddBlock(ConstraintId first, Cone cone)
    {
        ConstraintId[] rows = [.. Enumerable.Range(first.Row, cone.Size).Select(row => first with { Row = row })];
        if (cone.IsLinear && cone.Size > 1)
        {
            foreach (ConstraintId row in rows)
                AddBlock(row, cone.Resized(1));
            return;
        }
        Affine[] forms = [.. rows.Select(row => CanonicalTerms.Form(problem, row))];
        Movement[] movements = cone.Kind == ConeKind.Free ? [] :
        [
            .. from source in sources
               where source.Uncertainty.Group == first.Group && source.Uncertainty.Set.Size > 0
               let movement = new Movement(source, [.. rows.Select(row => source.Uncertainty.Moves(row.Row))])
               where movement.MovesHead || movement.MovesTail
               select movement,
        ];
        Label label = CanonicalTerms.Label(first);
        var protection = new Protection(builder, first.Group, label);
        Exposure[] head = [.. movements.Select(movement => new Exposure(movement.Set, movement.Rows[0]))];

        if (cone.Kind == ConeKind.Nonnegative)
        {
            CanonicalTerms.Price(builder.Symbols, problem, first, cone, protection.Row(forms[0], head));
        }
        else if (CheckedTail(first, cone, movements) is { } tail)
        {
            protection.Ball(protection.Head(forms[0], head), forms[1..], tail.TailDirections());
        }
        else
        {
            int place = builder.Constrain(first.Group, label, cone, [protection.Head(forms[0], head), .. forms[1..]]);
            foreach (ConstraintId row in rows)
                CanonicalTerms.Price(builder.Symbols, problem, row, cone, place++);
        }
    }

    /// <summary>The ellipsoid that moves a block's tail, if one does. Whatever has no exact counterpart is refused.</summary>
    private static Movement? CheckedTail(ConstraintId block, Cone cone, Movement[] movements)
    {
        Movement? tail = null;
        foreach (Movement movement in movements)
        {
            string? refusal = cone.Kind switch
            {
                ConeKind.Zero => $"it moves {block}, an equality, which no plan can meet for every value. "
                    + "Make the row an inequality, or zero it in every direction.",
                not ConeKind.SecondOrder => $"it moves the block {cone} at {block}, which has no exact counterpart. "
                    + "Only nonnegative rows and second-order (soc) blocks may be uncertain.",
                _ when !movement.MovesTail => null,
                _ when movement.MovesHead => $"it moves both the head and the tail of the second-order block at {block}, "
                    + "which has no exact counterpart. Give the head and the tail a set each.",
                _ when movement.Set.Shape != SetShape.Ellipsoid => $"it moves the tail of the second-order block at {block}, "
                    + "which has an exact counterpart only for an ellipsoid.",
                _ when tail is not null => $"it is the second set to move the tail of the second-order block at {block}, "
                    + "which has an exact counterpart only for one ellipsoid.",
                _ => null,
            };
            if (refusal is not null)
                movement.Source.Refuse(refusal);
            else if (movement.MovesTail)
                tail = movement;
        }
        return tail;
    }

    private sealed record Source(Uncertainty Uncertainty, Inspection Inspection)
    {
        private bool refused;

        /// <summary>Gives the first reason only, since a set that moves one equality often moves hundreds.</summary>
        public void Refuse(string reason)
        {
            if (!refused)
                Inspection.Fault("directions", reason);
            refused = true;
        }
    }

    /// <summary>How one set moves one block: for each row, what each direction adds.</summary>
    private sealed record Movement(Source Source, Affine[][] Rows)
    {
        public UncertaintySet Set => Source.Uncertainty.Set;

        public bool MovesHead => Rows[0].Any(move => !move.IsZero);

        public bool MovesTail => Rows.Skip(1).Any(row => row.Any(move => !move.IsZero));

        /// <summary>The tail's rows for the unit ball, less the directions that leave the block alone.</summary>
        public Affine[][] TailDirections()
        {
            int[] used = [.. Enumerable.Range(0, Rows[0].Length).Where(j => Rows.Any(row => !row[j].IsZero))];
            return [.. Rows.Skip(1).Select(row => used.Select(j => Set.Size * row[j]).ToArray())];
        }
    }
}
