namespace Sccp.Modeling;

/// <summary>What a row or a column means to the user, which decides how a conflict is worded.</summary>
internal enum Role
{
    /// <summary>A variable that the formulation added, or its constraint.</summary>
    Auxiliary,

    /// <summary>A control or a state of the user's, and its own cone.</summary>
    Variable,
    Constraint,
    Balance,
    Minimum,
    FinalMinimum,
    FinalMaximum,

    /// <summary>That a level ends where it began.</summary>
    Cycle,

    /// <summary>The minimum of a supplier, which is in the way of another buffer.</summary>
    Exhausted,
    Storage,
    Resource,
    MaxRate,
    MinRate,
    Ramp,
}

internal sealed record Label(string Name, Role Role);

/// <summary>A level, which is a state plus an offset.</summary>
internal sealed record Level(string Name, int State, Steps Offset = default);

/// <summary>A row whose price the user can ask for.</summary>
internal sealed record PricedRow(string Name, int Row)
{
    /// <summary>The worth of a unit at the horizon. A separated problem pays it on the rates, so its prices lack it.</summary>
    public double FinalWorth { get; init; }
}

/// <summary>The row of K2 that prices a capacity, unless it can never bind, and the nominal capacity less the load.</summary>
/// <remarks>The capacity is the offset and any terms in choices.</remarks>
internal sealed record Resource(string Name, int? Row, Affine Spare);

/// <summary>weight × Σ parts², which the canonical objective holds as weight × bound.</summary>
internal sealed record Squares(Steps Weight, Affine[] Parts, Affine Bound);

/// <summary>One named term of the objective's integrand.</summary>
internal sealed record Charge(string Name, Affine Linear, params Squares[] Squares)
{
    /// <summary>Whether it is a steady form that counts once and undiscounted, not an integrand. Its squares need no bound.</summary>
    public bool IsOnce { get; init; }

    /// <summary>For a charge that counts once, the same as an integral and a constant, if it has that form.</summary>
    public Accrual? Accrual { get; init; }

    /// <summary>Whether it can be in the objective of a separated problem, given that its squares' rows can.</summary>
    public bool IsSeparated => Accrual is not null
        || (!IsOnce && Linear.Data.All(datum => datum.IsStepwise) && Linear.Terms.All(term => term.Quantity != Quantity.Scalar));

    /// <summary>The linear part of what a separated problem integrates.</summary>
    public Affine Integrand => Accrual?.Rate ?? Linear;

    public Affine Canonical => Affine.Sum([Integrand, .. Squares.Select(squares => squares.Weight * squares.Bound)]);
}

/// <summary>
/// The key from a canonical problem to the user's terms. Its times are on the user's clock, so re-planning leaves it as it is.
/// </summary>
internal sealed class SymbolTable(FormulationKind kind)
{
    private readonly List<Label>[] labels = [[], [], [], []];

    public FormulationKind Kind => kind;

    /// <summary>
    /// The choices, and the samples at single times. Those of the role <see cref="Role.Variable"/> are the user's choices.
    /// </summary>
    public Scalars Scalars { get; init; } = new();

    /// <summary>A constant in the objective that belongs to no stretch of time.</summary>
    public double Constant { get; init; }

    /// <summary>The names of the user's controls, which are the first columns.</summary>
    public List<string> Rates { get; } = [];

    /// <summary>For each of those columns that holds a ramp, the state that is the user's rate.</summary>
    public Dictionary<int, Affine> RampedRates { get; } = [];

    public List<Level> Levels { get; } = [];

    public List<Resource> Resources { get; } = [];

    /// <summary>The rows of K1 that price stock.</summary>
    public List<PricedRow> Stocks { get; } = [];

    /// <summary>The rows of K1 that price room for stock.</summary>
    public List<PricedRow> Rooms { get; } = [];

    /// <summary>The buffers that only activities draw on, so that they never run out by themselves.</summary>
    public HashSet<string> Suppliers { get; } = [];

    public List<Charge> Charges { get; } = [];

    /// <summary>Every number that reading a plan may need.</summary>
    public IEnumerable<Steps> Data =>
    [
        .. Levels.Select(level => level.Offset),
        .. Resources.Select(resource => resource.Spare.Offset),
        .. Charges.SelectMany(charge => charge.Linear.Data),
        .. Charges.SelectMany(charge => charge.Squares).SelectMany(s => s.Parts.SelectMany(part => part.Data).Append(s.Weight)),
    ];

    /// <summary>A label for each row of a cone.</summary>
    public List<Label> this[ConstraintGroup group] => labels[(int)group];

    /// <summary>The user's rate of a column.</summary>
    public Affine Rate(int column) => RampedRates.GetValueOrDefault(column) ?? Affine.Variable(Quantity.Rate, column);

    /// <summary>The canonical objective's constant over [from, to], given the totals and a re-plan's states at its start.</summary>
    public double ConstantOver(double from, double to, double[] totals, double[]? states = null) =>
        Constant + Charges.Sum(charge => charge.Integrand.IdleIntegral(from, to, totals) + (charge.Accrual?.Standing(from, states) ?? 0));
}
