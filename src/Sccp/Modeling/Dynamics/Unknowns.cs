using Sccp.Problems;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// Which unknown of a <see cref="DynamicProblem"/> stands for each of a builder's variables. A state with an equation is a state, and one
/// without may jump, so it is a control. A running total that some row needs is a state. The bounds of squares are left out, since
/// squares are integrated exactly.
/// </summary>
internal sealed class Unknowns
{
    private readonly SymbolTable symbols;
    private readonly Dictionary<(Quantity, int), Unknown> places = [];
    private readonly Dictionary<int, Evolution> evolutions = [];
    private readonly HashSet<long> boundsOfSquares;
    private readonly List<Label>[] labels = [[], [], []];

    public Unknowns(ProblemBuilder builder)
    {
        symbols = builder.Symbols;
        boundsOfSquares = [.. symbols.Charges.SelectMany(c => c.Squares).SelectMany(s => s.Bound.Terms).Select(term => term.Variable)];
        FindEvolutions(builder);
        foreach (Evolution evolution in Evolutions)
            Add(Quantity.State, evolution.State, UnknownKind.State, symbols[K4][evolution.State]);
        foreach (var (j, label) in symbols[K3].Index().Where(column => !IsBoundOfSquares(new(Quantity.Rate, column.Index, 1))))
            Add(Quantity.Rate, j, UnknownKind.Control, label);
        foreach (var (i, label) in symbols[K4].Index().Where(column => !IsBoundOfSquares(new(Quantity.State, column.Index, 1))))
        {
            if (!evolutions.ContainsKey(i))
                Add(Quantity.State, i, UnknownKind.Control, label);
        }
    }

    /// <summary>The equations of the first states, in their order.</summary>
    public List<Evolution> Evolutions { get; } = [];

    /// <summary>The controls whose running totals are the remaining states, in their order.</summary>
    public List<int> Totals { get; } = [];

    /// <summary>A label for each unknown of a kind.</summary>
    public List<Label> this[UnknownKind kind] => labels[(int)kind];

    public bool IsBoundOfSquares(Term term) => boundsOfSquares.Contains(term.Variable);

    /// <summary>What the unknown of a state has more than the state itself.</summary>
    public Steps Shift(int state) => EvolutionOf(state)?.Shift ?? 0;

    public Evolution? EvolutionOf(int state) => evolutions.GetValueOrDefault(state);

    /// <summary>The unknown of a variable, if it has one yet.</summary>
    public Unknown? Find(Quantity quantity, int index) => places.TryGetValue((quantity, index), out Unknown unknown) ? unknown : null;

    /// <summary>The unknown of a control, a state or a running total. A total gets one when it is first asked for.</summary>
    public Unknown Of(Quantity quantity, int index)
    {
        if (Find(quantity, index) is { } known)
            return known;
        Totals.Add(index);
        return Add(Quantity.Total, index, UnknownKind.State, symbols[K3][index] with { Role = Role.Auxiliary });
    }

    /// <summary>Makes a choice stand for one of the scalars.</summary>
    public Unknown Choose(int scalar, Label label) => Add(Quantity.Scalar, scalar, UnknownKind.Choice, label);

    /// <summary>The equation that an equality is, if it ties one state to running totals and data alone.</summary>
    private static Evolution? AsEvolution(int row, Affine form)
    {
        if (form.Terms.Where(term => term.Quantity != Quantity.Total).ToArray() is not [{ Quantity: Quantity.State } state]
            || !form.Terms.All(term => term.Coefficient.IsConstant))
            return null;
        double perUnit = -1 / state.Coefficient.At(0);
        var rates = form.Terms.Where(term => term.Quantity == Quantity.Total).Select(term => term with { Quantity = Quantity.Rate });
        Steps offset = perUnit * form.Offset, supply = offset.IsStepwise ? offset : offset.At(0);
        return new(row, state.Index, supply - offset, perUnit * Affine.Of(rates, form.Slope), supply, IsStartFree: false)
        {
            SupplyPerUnit = perUnit,
        };
    }

    private void FindEvolutions(ProblemBuilder builder)
    {
        IEnumerable<Evolution> written = builder.Blocks(K1)
            .Where(block => block.Cone.Kind == ConeKind.Zero)
            .Select(block => AsEvolution(block.Start, block.Forms[0]))
            .OfType<Evolution>();
        foreach (Evolution evolution in builder.Evolutions.Concat(written))
            evolutions.TryAdd(evolution.State, evolution);
        Evolutions.AddRange(evolutions.Values.OrderBy(evolution => evolution.State));
    }

    private Unknown Add(Quantity quantity, int index, UnknownKind kind, Label label)
    {
        this[kind].Add(label);
        return places[(quantity, index)] = new(kind, this[kind].Count - 1);
    }
}
