using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>
/// What holds over time, or at an instant, in terms of the states and of the law's own controls. At an instant the rates are jumps, and
/// every form reads the states as they are before the jump. Costs are in the money of their own time.
/// </summary>
/// <param name="Rates">The rate of each state.</param>
/// <param name="Constraints">The constraints.</param>
/// <param name="Squares">Forms whose squares are added to the cost.</param>
/// <param name="Cost">The rest of the cost.</param>
/// <param name="ControlSizes">The natural size of each control.</param>
internal sealed record Law(PathForm[] Rates, PathConstraint[] Constraints, PathForm[] Squares, PathForm Cost, double[] ControlSizes)
{
    /// <summary>The controls that follow a state, and so need a higher degree than the others. Empty if none does.</summary>
    public bool[] Follows { get; init; } = [];

    public int Controls => ControlSizes.Length;

    public IEnumerable<PathForm> Rows => Constraints.SelectMany(constraint => constraint.Rows).Concat(Squares);

    /// <summary>
    /// The law of the prices, which runs the other way in time. Its states are the costates P, and its controls the prices λ of
    /// <see cref="Rows"/>. With rates Ay + Bz + a, rows Cy + Dz + b and cost f'y + c'z + g, its rates are (A' − ρ)P − C'λ + f, its
    /// constraints are λ ∈ K* and B'P − D'λ + c = 0, and its cost is b'λ − a'P − g, plus λ²/4 for each square.
    /// </summary>
    /// <param name="discount">ρ, or 0 at an instant.</param>
    /// <param name="stateSizes">The natural size of each state.</param>
    /// <param name="costSize">The natural size of this law's cost.</param>
    public Law Dual(double discount, double[] stateSizes, double costSize)
    {
        List<PathTerm>[] ofStates = [.. Rates.Select((_, i) => discount == 0 ? new List<PathTerm>() : [new(Unknown.State(i), -discount)])];
        List<PathTerm>[] ofControls = [.. ControlSizes.Select(_ => new List<PathTerm>())];
        List<PathTerm> cost = [];
        for (int i = 0; i < Rates.Length; i++)
            Transpose(Rates[i], Unknown.State(i), 1);
        PathForm[] rows = [.. Rows];
        for (int r = 0; r < rows.Length; r++)
            Transpose(rows[r], Unknown.Control(r), -1);

        List<PathConstraint> constraints = [];
        List<double> sizes = [];
        foreach (PathConstraint constraint in Constraints)
        {
            int count = constraint.Rows.Length;
            if (constraint.Cone.Kind != ConeKind.Zero)
                constraints.Add(new(constraint.Name, constraint.Cone.Dual(), [.. Enumerable.Range(sizes.Count, count).Select(Price)]));
            sizes.AddRange(Enumerable.Repeat(PriceSize(constraint.Rows), count));
        }
        PathForm[] squares = [.. Squares.Select((_, s) => Price(sizes.Count + s).Scaled(0.5))];
        sizes.AddRange(Squares.Select(square => PriceSize([square])));

        ILookup<Unknown, PiecewisePolynomial> gradient = Cost.Terms.ToLookup(term => term.Unknown, term => term.Coefficient);
        constraints.AddRange(ofControls.Select((terms, j) => new PathConstraint("", Cone.Zero(1), Balance(terms, Unknown.Control(j)))));
        PathForm[] rates = [.. ofStates.Select((terms, i) => Balance(terms, Unknown.State(i)))];
        return new(rates, [.. constraints], squares, new([.. cost], Cost.Offset.Scaled(-1)), [.. sizes]);

        void Transpose(PathForm form, Unknown price, double sign)
        {
            foreach ((Unknown unknown, PiecewisePolynomial coefficient) in form.Terms)
                (unknown.Kind == UnknownKind.State ? ofStates : ofControls)[unknown.Index].Add(new(price, coefficient.Scaled(sign)));
            if (!form.Offset.IsZero)
                cost.Add(new(price, form.Offset.Scaled(-sign)));
        }

        PathForm Balance(List<PathTerm> terms, Unknown unknown) => new([.. terms], PiecewisePolynomial.Sum(gradient[unknown]));

        double PriceSize(PathForm[] block) => costSize / (block.Max(row => SizeOf(row, stateSizes)) is > 0 and var size ? size : 1);

        static PathForm Price(int row) => PathForm.Of(Unknown.Control(row));
    }

    /// <summary>The largest term of a form when the unknowns have their natural sizes.</summary>
    private double SizeOf(PathForm form, double[] stateSizes) => form.Terms
        .Select(term => term.Coefficient.Largest * (term.IsOfState ? stateSizes : ControlSizes)[term.Unknown.Index])
        .DefaultIfEmpty(0).Max();
}
