using Sccp.Problems;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// States what a <see cref="ProblemBuilder"/> holds as a <see cref="DynamicProblem"/>, whether it is separated or not, over the whole
/// horizon or from the origin of a re-plan.
/// </summary>
internal sealed class DynamicCompiler
{
    /// <summary>Smooth data reach their value at the horizon to within this share of it. More is a step.</summary>
    private const double LeastStep = 1e-10;

    private readonly ProblemBuilder builder;
    private readonly ReplanOrigin? origin;
    private readonly Window window;
    private readonly Unknowns unknowns;
    private readonly FormTranslator forms;
    private readonly Block[] blocks;
    private readonly List<(Label Label, PathConstraint Rows)> constraints = [];
    private readonly List<(Label Label, PointConstraint Rows)> conditions = [];
    private readonly Dictionary<ConstraintId, RowPlace> places = [];
    private readonly HashSet<(ConstraintId Block, double Time)> sampled = [];
    private int pathRows, pointRows;

    private DynamicCompiler(ProblemBuilder builder, ReplanOrigin? origin, double[]? surprises)
    {
        this.builder = builder;
        this.origin = origin;
        window = new(origin?.Time ?? 0, builder.Horizon);
        unknowns = new(builder);
        forms = new(Symbols, unknowns, window, origin);
        HashSet<ConstraintId> equations = [.. unknowns.Evolutions.Select(evolution => new ConstraintId(K1, evolution.Row))];
        blocks =
        [
            .. from set in (ConstraintGroup[])[K3, K4, K1, K2]
               from block in builder.Blocks(set)
               let id = new ConstraintId(set, block.Start)
               where block.Cone.Kind != ConeKind.Free && !equations.Contains(id) && !block.Forms[0].Terms.Any(unknowns.IsBoundOfSquares)
               select new Block(id, block.Cone, set == K1 && surprises is not null ? Moved(block.Start, block.Forms) : block.Forms),
        ];

        Affine[] Moved(int first, Affine[] rows) => [.. rows.Select((row, i) => row + surprises[first + i])];
    }

    private SymbolTable Symbols => builder.Symbols;

    /// <param name="builder">The whole problem.</param>
    /// <param name="sense">Whether its charges are a cost or a reward.</param>
    /// <param name="origin">Where a re-plan starts.</param>
    /// <param name="surprises">What a re-plan's observations add to each row of K1 that is not an equation.</param>
    /// <exception cref="ModelException">A number is out of range, or a state with no equation has a smooth coefficient.</exception>
    public static DynamicForm Compile(ProblemBuilder builder, Sense sense, ReplanOrigin? origin = null, double[]? surprises = null) =>
        new DynamicCompiler(builder, origin, surprises).Compile(sense);

    private DynamicForm Compile(Sense sense)
    {
        foreach (Block block in blocks)
            Add(block);
        Charge[] charges = [.. Symbols.Charges.Select(StillOpen).OfType<Charge>()];
        DynamicProblem problem = WithCosts(new() { Horizon = window.Length, Sense = sense, Discount = builder.Discount }, charges);
        List<StateEquation> states = unknowns.Evolutions.ConvertAll(Equation);
        BindSamples();

        // Only now is it known which running totals are needed.
        states.AddRange(unknowns.Totals.Select(j =>
            new StateEquation(Symbols[K3][j].Name, origin?.Totals[j] ?? 0, forms.Path(Affine.Variable(Quantity.Rate, j)))));
        problem = problem with
        {
            States = [.. states],
            Controls = [.. unknowns[UnknownKind.Control].Select(label => label.Name)],
            Choices = [.. unknowns[UnknownKind.Choice].Select(label => label.Name)],
            Lumps = [.. unknowns.Evolutions.SelectMany(Lumps)],
            Constraints = [.. constraints.Select(constraint => constraint.Rows)],
        };
        problem = origin is null ? problem : StartingLevels.WithinLimits(problem);
        foreach (var (label, constraint) in constraints)
        {
            if (StartingLevels.Broken(constraint, problem) is { } broken)
                conditions.Add((label, broken));
        }
        problem = problem with { Conditions = [.. conditions.Select(condition => condition.Rows)] };
        if (problem.Mistake() is { } mistake)
            throw new ModelException(mistake);
        return new(problem, Labels(), unknowns, places, charges);
    }

    private void Add(Block block)
    {
        bool hasTerms = Array.Exists(block.Forms, form => !form.Terms.IsEmpty);
        if (hasTerms && Array.TrueForAll(block.Forms, form => form.IsSteady))
        {
            AddCondition(block);
            return;
        }
        AddConstraint(block);

        // A constraint over time holds up to the horizon, but not after a step or a lump just then.
        if (Array.Exists(block.Forms, StepsAtEnd))
            AddConditionAt(block, window.End);
    }

    private void AddConstraint(Block block)
    {
        Affine first = block.Forms[0];
        bool isOff = first.Offset.Times.All(time => time >= window.End || double.IsPositiveInfinity(first.Offset.At(time)));
        bool isMet = block.Cone.Kind == ConeKind.Nonnegative && first.Terms.IsEmpty && builder.IsNonnegative(first);
        bool isSettled = block.Cone.IsLinear && !first.Terms.IsEmpty && first.Terms.All(forms.IsSettled);
        if (isOff || isMet || isSettled)
            return;
        Label label = Symbols[block.Id.Group][block.Id.Row];
        Steps? scale = null;
        if (block.Cone.IsLinear && first.SmoothFactorOfRates() is { } factor)
        {
            // The coefficients of controls must be in steps.
            scale = factor.Select(value => 1 / value);
            ILookup<bool, Term> isRate = first.Terms.ToLookup(term => term.Quantity == Quantity.Rate);
            var rates = Affine.Of(isRate[true].Select(term => term with { Coefficient = term.Coefficient.RatioTo(factor)!.Value }));
            block = block with { Forms = [rates + scale.Value * Affine.Of(isRate[false], first.Offset, first.Slope)] };
        }
        constraints.Add((label, new(label.Name, block.Cone, Array.ConvertAll(block.Forms, forms.Path))));
        foreach (ConstraintId row in block.Rows)
            places[row] = new(pathRows++, null, 0) { Scale = scale };
    }

    private void AddConditionAt(Block block, double time)
    {
        bool holdsRate = block.Forms.SelectMany(form => form.Terms).Any(term => term.Quantity == Quantity.Rate);
        if (!holdsRate && sampled.Add((block.Id, time)))
            AddCondition(block with { Forms = Array.ConvertAll(block.Forms, form => forms.At(form, time)) });
    }

    private void AddCondition(Block block)
    {
        double time = block.Forms.Max(forms.LastTime);
        if (double.IsPositiveInfinity(block.Forms[0].Offset.At(0)) || (origin is not null && time == window.Start))
            return;
        Label label = Symbols[block.Id.Group][block.Id.Row];
        var condition = new PointConstraint(label.Name, block.Cone, Array.ConvertAll(block.Forms, forms.Point));

        // A separated problem holds an equality at the end as two inequalities, which leave a solver no interior.
        if (conditions is [.., var last] && last.Label == label && AreOpposite(last.Rows, condition))
        {
            conditions[^1] = (label, last.Rows with { Cone = Cone.Zero(1) });
            return;
        }
        conditions.Add((label, condition));
        foreach (ConstraintId row in block.Rows)
            places[row] = places.GetValueOrDefault(row) with { PointRow = pointRows++, Time = time };
    }

    private static bool AreOpposite(PointConstraint first, PointConstraint second) =>
        first.Cone.Kind == ConeKind.Nonnegative && second.Cone.Kind == ConeKind.Nonnegative
        && first.Rows[0].Offset == -second.Rows[0].Offset
        && first.Rows[0].Terms.SequenceEqual(second.Rows[0].Terms.Select(term => term with { Coefficient = -term.Coefficient }));

    private bool StepsAtEnd(Affine form) => HasStepAtEnd(form.Offset) || form.Terms.Any(term => HasStepAtEnd(term.Coefficient)
        || (term.Quantity == Quantity.State && unknowns.EvolutionOf(term.Index) is { } evolution
            && (HasStepAtEnd(evolution.Supply) || HasStepAtEnd(evolution.Shift))));

    private bool HasStepAtEnd(Steps datum)
    {
        double before = datum.Before(window.End), after = datum.At(window.End);
        return before != after && (datum.IsStepwise || !(Math.Abs(after - before) <= LeastStep * Size()));

        double Size() => datum.Envelope().Values.Where(double.IsFinite).DefaultIfEmpty().Max();
    }

    /// <summary>Holds each sample of a state with no equation to that state's rows, and each held sample to its state.</summary>
    private void BindSamples()
    {
        ILookup<int, Block>? rowsOf = null;
        while (forms.LooseSamples.TryDequeue(out Scalar sample))
        {
            rowsOf ??= blocks
                .SelectMany(block => block.Forms.SelectMany(form => form.Terms).Select(term => (term, block)))
                .Where(entry => entry.term.Quantity == Quantity.State)
                .ToLookup(entry => entry.term.Index, entry => entry.block);
            foreach (Block block in rowsOf[sample.Index])
                AddConditionAt(block, sample.Time);
        }
        var label = new Label("a sample", Role.Auxiliary);
        conditions.AddRange(forms.Ties.Select(tie => (label, new PointConstraint(label.Name, Cone.Zero(1), tie))));
    }

    private StateEquation Equation(Evolution evolution)
    {
        double? initial = origin is not null ? origin.States[evolution.State] + evolution.Shift.At(window.Start)
            : evolution.IsStartFree ? null
            : evolution.Supply.At(0);
        return new(Symbols[K4][evolution.State].Name, initial, forms.Path(evolution.Derivative));
    }

    private IEnumerable<Lump> Lumps(Evolution evolution, int state) => evolution.Supply.Times
        .Where(time => time > window.Start && time <= window.End)
        .Select(time => new Lump(time - window.Start, state, evolution.Supply.At(time) - evolution.Supply.Before(time)));

    /// <summary>A charge less the costs that are sunk at a re-plan, or null if nothing is left of it.</summary>
    private Charge? StillOpen(Charge charge)
    {
        if (origin is null || !charge.IsOnce)
            return charge;
        var linear = Affine.Of(charge.Linear.Terms.Where(term => !forms.IsSettled(term)), charge.Linear.Offset);
        Squares[] squares =
        [
            .. charge.Squares.Select(sum => sum with { Parts = Array.FindAll(sum.Parts, part => !part.Terms.All(forms.IsSettled)) }),
        ];
        return linear.IsZero && squares.All(sum => sum.Parts.Length == 0) ? null : charge with { Linear = linear, Squares = squares };
    }

    /// <summary>The objective as a cost, in the money of the user's time 0.</summary>
    private DynamicProblem WithCosts(DynamicProblem problem, Charge[] charges)
    {
        double sign = problem.Sense == Sense.Minimize ? 1 : -1, worth = Math.Exp(-builder.Discount * window.Start);
        ILookup<bool, Charge> once = charges.ToLookup(charge => charge.IsOnce);
        return problem with
        {
            RunningCost = forms.Path(sign * worth * Affine.Sum(once[false].Select(charge => charge.Linear))),
            RunningSquares = [.. Roots(once[false], worth).Select(forms.Path)],
            PointCost = forms.Point(sign * (Symbols.Constant + Affine.Sum(once[true].Select(charge => charge.Linear)))),
            PointSquares = [.. Roots(once[true], 1).Select(forms.Point)],
        };

        static IEnumerable<Affine> Roots(IEnumerable<Charge> charges, double factor) =>
            from squares in charges.SelectMany(charge => charge.Squares)
            let root = squares.Weight.Select(weight => Math.Sqrt(factor * Math.Abs(weight)))
            from part in squares.Parts
            select root * part;
    }

    private SymbolTable Labels()
    {
        var labels = new SymbolTable(Symbols.Kind);
        labels.Suppliers.UnionWith(Symbols.Suppliers);
        labels[K1].AddRange(unknowns.Evolutions.Select(evolution => Symbols[K1][evolution.Row]));
        labels[K1].AddRange(unknowns[UnknownKind.State].Skip(unknowns.Evolutions.Count));
        labels[K2].AddRange([.. constraints.Select(constraint => constraint.Label), .. conditions.Select(condition => condition.Label)]);
        labels[K3].AddRange(unknowns[UnknownKind.Control]);
        labels[K4].AddRange([.. unknowns[UnknownKind.State], .. unknowns[UnknownKind.Choice]]);
        return labels;
    }

    /// <summary>One linear row of the builder's, or one whole block of another kind.</summary>
    private sealed record Block(ConstraintId Id, Cone Cone, Affine[] Forms)
    {
        public IEnumerable<ConstraintId> Rows => Enumerable.Range(Id.Row, Forms.Length).Select(row => Id with { Row = row });
    }
}
