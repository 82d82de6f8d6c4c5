namespace Sccp.Problems;

internal enum UnknownKind
{
    /// <summary>A level y(t), which follows its differential equation.</summary>
    State,

    /// <summary>A rate z(t), chosen afresh at each instant. The variables of epigraphs are controls too.</summary>
    Control,

    /// <summary>A number θ that is chosen once.</summary>
    Choice,
}

/// <summary>A variable of a <see cref="DynamicProblem"/>, counted from zero within its kind.</summary>
internal readonly record struct Unknown(UnknownKind Kind, int Index)
{
    public static Unknown State(int index) => new(UnknownKind.State, index);

    public static Unknown Control(int index) => new(UnknownKind.Control, index);

    public static Unknown Choice(int index) => new(UnknownKind.Choice, index);
}

/// <summary>coefficient(t) × unknown(t).</summary>
internal readonly record struct PathTerm(Unknown Unknown, PiecewisePolynomial Coefficient)
{
    public bool IsOfState => Unknown.Kind == UnknownKind.State;

    public bool IsOfControl => Unknown.Kind == UnknownKind.Control;
}

/// <summary>Σ terms + offset(t), an affine function of the unknowns at each instant. An unknown may be in several terms.</summary>
internal sealed record PathForm(PathTerm[] Terms, PiecewisePolynomial Offset)
{
    public static PathForm Zero { get; } = new([], PiecewisePolynomial.Zero);

    /// <summary>The coefficients and the offset.</summary>
    public IEnumerable<PiecewisePolynomial> Data => Terms.Select(term => term.Coefficient).Append(Offset);

    public static PathForm Of(Unknown unknown, double coefficient = 1, double offset = 0) => new([new(unknown, coefficient)], offset);

    public PathForm Scaled(double factor) =>
        new([.. Terms.Select(term => term with { Coefficient = term.Coefficient.Scaled(factor) })], Offset.Scaled(factor));
}

/// <summary>Rows that lie in a cone at every instant, and so also on both sides of every jump.</summary>
/// <param name="Name">What the user calls it. Several may share one name.</param>
/// <param name="Cone">Any cone but the free one, with as many rows. A linear cone has just one.</param>
/// <param name="Rows">The rows. The offset of a nonnegative row may be +∞ on a constant piece, where it then sets no limit.</param>
internal sealed record PathConstraint(string Name, Cone Cone, params PathForm[] Rows)
{
    /// <summary>The same constraint on other rows.</summary>
    public PathConstraint Map(Func<PathForm, PathForm> change) => this with { Rows = [.. Rows.Select(change)] };
}

/// <summary>coefficient × a choice, or × a state at one time.</summary>
/// <param name="Unknown">A state or a choice.</param>
/// <param name="Coefficient">A finite number.</param>
/// <param name="Time">When a state is read, from 0 to the horizon. It means nothing for a choice.</param>
/// <param name="Side">Whether a state is read before or after the lumps at that time.</param>
internal readonly record struct PointTerm(Unknown Unknown, double Coefficient, double Time = 0, ImpulseSide Side = ImpulseSide.After);

/// <summary>Σ terms + offset, an affine function of choices and of states at single times, which may differ from term to term.</summary>
internal sealed record PointForm(PointTerm[] Terms, double Offset = 0)
{
    public static PointForm Zero { get; } = new([]);
}

/// <summary>Rows that lie in a cone once: a final level, a waypoint, a cycle y(T) − y(0) = 0, or the limits of a choice.</summary>
/// <param name="Name">What the user calls it. Several may share one name.</param>
/// <param name="Cone">Any cone but the free one, with as many rows. A linear cone has just one.</param>
/// <param name="Rows">The rows.</param>
internal sealed record PointConstraint(string Name, Cone Cone, params PointForm[] Rows)
{
    /// <summary>The latest time at which it reads a state, or 0.</summary>
    public double Time => Rows.SelectMany(row => row.Terms).Where(term => term.Unknown.Kind == UnknownKind.State)
        .Select(term => term.Time).Append(0).Max();

    /// <summary>The same condition on other rows.</summary>
    public PointConstraint Map(Func<PointForm, PointForm> change) => this with { Rows = [.. Rows.Select(change)] };
}

/// <summary>A level and its differential equation.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Initial">Its value at time 0, before any lump then; or null if the plan chooses it.</param>
/// <param name="Rate">Its derivative.</param>
internal sealed record StateEquation(string Name, double? Initial, PathForm Rate);

/// <summary>An amount that is added to a state at once, at a time from 0 to the horizon.</summary>
internal readonly record struct Lump(double Time, int State, double Amount);
