namespace Sccp.Modeling;

/// <summary>A row moves by Σ yⱼ × direction j, for any y in the set. Directions that are zero are dropped.</summary>
internal sealed class Exposure(UncertaintySet set, IEnumerable<Affine> directions)
{
    public UncertaintySet Set => set;

    public Affine[] Directions { get; } = set.Size > 0 ? [.. directions.Where(direction => !direction.IsZero)] : [];
}

/// <summary>
/// Writes the exact counterpart of one uncertain constraint. A row holds for all y just when it exceeds a margin, the sum of each set's
/// support function. A margin is data or a linear form where it can be, and otherwise a new variable with constraints of its own.
/// </summary>
internal sealed class Protection(ProblemBuilder builder, ConstraintGroup group, Label label)
{
    /// <summary>Requires form ≥ 0 under every exposure, and returns the row that prices it.</summary>
    public int Row(Affine form, IReadOnlyList<Exposure> exposures)
    {
        // One ellipsoid needs no variable, since the row itself can be its cone's head. But a head cannot be infinite.
        Exposure? last = form.Offset.All(double.IsFinite) ? exposures.LastOrDefault(NeedsCone) : null;
        Affine head = Head(form, exposures.Where(exposure => exposure != last));
        return last is null ? builder.Require(group, label, head) : Norm(head, last);
    }

    /// <summary>A form less the margin of every exposure.</summary>
    public Affine Head(Affine form, IEnumerable<Exposure> exposures) => form - Affine.Sum([.. exposures.Select(Margin)]);

    /// <summary>
    /// Requires ‖tail + V y‖ ≤ head for all ‖y‖ ≤ 1, where V has a row for each entry of the tail. By the S-lemma this holds just when
    /// some λ makes [[head − λ, 0, tail'], [0, λI, V'], [tail, V, head I]] semidefinite.
    /// </summary>
    public int Ball(Affine head, Affine[] tail, Affine[][] v)
    {
        Affine lambda = Auxiliary();
        int factors = v[0].Length, order = 1 + factors + tail.Length;
        return builder.Constrain(group, label, Cone.Semidefinite(order), ConeLayout.Pack(order, Entry));

        Affine Entry(int row, int column) =>
            row == column ? row == 0 ? head - lambda : row <= factors ? lambda : head
            : row <= factors || column > factors ? Affine.Zero
            : column == 0 ? tail[row - 1 - factors]
            : v[row - 1 - factors][column - 1];
    }

    /// <summary>The margin where the directions hold no variable, and all stay level or all grow in proportion to time.</summary>
    private static Affine? DataMargin(Exposure exposure)
    {
        UncertaintySet set = exposure.Set;
        Affine[] directions = exposure.Directions;
        if (directions.All(direction => direction.Terms.IsEmpty && direction.Slope.IsZero))
            return Steps.Sample(Steps.Changes(directions.Select(d => d.Offset)), t => set.Support(directions.Select(d => d.Offset.At(t))));
        if (directions.All(direction => direction.Terms.IsEmpty && direction.Offset.IsZero && direction.Slope.IsConstant))
            return Affine.Of([], slope: set.Support(directions.Select(direction => direction.Slope.At(0))));
        return null;
    }

    private static bool NeedsCone(Exposure exposure) =>
        exposure.Set.Shape == SetShape.Ellipsoid && exposure.Directions.Length > 1 && DataMargin(exposure) is null;

    private Affine Margin(Exposure exposure)
    {
        if (NeedsCone(exposure))
        {
            Affine margin = Auxiliary();
            Norm(margin, exposure);
            return margin;
        }
        UncertaintySet set = exposure.Set;
        Affine[] directions = exposure.Directions;
        return DataMargin(exposure) ?? (set.Shape == SetShape.Budget && directions.Length > Math.Max(1, set.Size)
            ? BudgetMargin(set.Size, directions)
            : set.Support([1]) * Affine.Sum([.. directions.Select(Absolute)]));
    }

    /// <summary>By linear duality, the least budget × λ + Σ μⱼ with λ + μⱼ ≥ |direction j|. A budget of at most 1 needs no μ.</summary>
    private Affine BudgetMargin(double budget, Affine[] directions)
    {
        Affine lambda = Auxiliary();
        List<Affine> margin = [budget * lambda];
        foreach (Affine direction in directions)
        {
            margin.Add(budget > 1 ? Auxiliary() : Affine.Zero);
            Cover(lambda + margin[^1], direction);
        }
        return Affine.Sum(margin);
    }

    private Affine Absolute(Affine form)
    {
        if (builder.IsNonnegative(form))
            return form;
        if (builder.IsNonnegative(-form))
            return -form;
        Affine bound = Auxiliary();
        Cover(bound, form);
        return bound;
    }

    /// <summary>Requires bound ≥ |form|, for a bound that is nonnegative.</summary>
    private void Cover(Affine bound, Affine form)
    {
        if (!builder.IsNonnegative(-form))
            builder.Require(group, label, bound - form);
        if (!builder.IsNonnegative(form))
            builder.Require(group, label, bound + form);
    }

    private int Norm(Affine head, Exposure ellipsoid)
    {
        Affine[] block = [head, .. ellipsoid.Directions.Select(direction => ellipsoid.Set.Size * direction)];
        return builder.Constrain(group, label, Cone.SecondOrder(block.Length), block);
    }

    private Affine Auxiliary() => builder.AddAuxiliary(group, $"margin of {label.Name}", nonnegative: true);
}
