using System.Collections.Immutable;

namespace Sccp;

/// <summary>Whether the objective is to be made large or small.</summary>
public enum Sense
{
    /// <summary>Make the objective as large as possible.</summary>
    Maximize,

    /// <summary>Make the objective as small as possible.</summary>
    Minimize,
}

/// <summary>
/// A separated continuous conic program. It optimises ∫ w(t)'u(t) + d(t)'x(t) dt + constant subject to
/// r(t) − G ∫₀ᵗu − F x(t) ∈ K1, b(t) − H u(t) ∈ K2, u(t) ∈ K3 and x(t) ∈ K4 at every t up to the horizon,
/// where r(t) = alpha(t) + ∫₀ᵗ a and w(t) = gamma(t) + ∫ₜᵀ c.
/// </summary>
public sealed class Problem
{
    /// <summary>An entry of alpha or b that is this large or larger, in a nonnegative row, means that the row sets no limit.</summary>
    public const double NoLimit = 1e20;

    /// <summary>
    /// Checks and holds the data. An omitted matrix or vector is zero, and an omitted cone is nonnegative.
    /// A step in <paramref name="alpha"/> at the horizon is a condition on the final state.
    /// </summary>
    /// <exception cref="ArgumentException">Sizes disagree, or a number is not finite where it must be.</exception>
    public Problem(
        double horizon,
        SparseMatrix? g = null, SparseMatrix? f = null, SparseMatrix? h = null,
        Schedule? alpha = null, Schedule? a = null, Schedule? b = null,
        Schedule? gamma = null, Schedule? c = null, Schedule? d = null,
        IEnumerable<Cone>? k1 = null, IEnumerable<Cone>? k2 = null, IEnumerable<Cone>? k3 = null, IEnumerable<Cone>? k4 = null,
        Sense sense = Sense.Maximize, double constant = 0)
    {
        if (!(horizon > 0 && double.IsFinite(horizon)))
            throw new ArgumentOutOfRangeException(nameof(horizon), horizon, "The horizon must be a positive, finite number.");
        if (!double.IsFinite(constant))
            throw new ArgumentOutOfRangeException(nameof(constant), constant, "The constant must be a finite number.");
        if (!Enum.IsDefined(sense))
            throw new ArgumentOutOfRangeException(nameof(sense), sense, "The sense must be Maximize or Minimize.");
        Horizon = horizon;
        Sense = sense;
        Constant = constant;

        int rows = (g ?? f)?.Rows ?? 0, controls = (g ?? h)?.Columns ?? 0, states = f?.Columns ?? 0, limits = h?.Rows ?? 0;
        G = g ?? SparseMatrix.Zero(rows, controls);
        F = f ?? SparseMatrix.Zero(rows, states);
        H = h ?? SparseMatrix.Zero(limits, controls);
        if (F.Rows != rows)
            throw new ArgumentException($"F has {F.Rows} rows, but G has {rows}.", nameof(f));
        if (H.Columns != controls)
            throw new ArgumentException($"H has {H.Columns} columns, but G has {controls}.", nameof(h));

        K1 = Blocks(k1, rows, nameof(k1));
        K2 = Blocks(k2, limits, nameof(k2));
        K3 = Blocks(k3, controls, nameof(k3));
        K4 = Blocks(k4, states, nameof(k4));
        Alpha = Vector(alpha, rows, nameof(alpha), K1);
        A = Vector(a, rows, nameof(a));
        B = Vector(b, limits, nameof(b), K2);
        Gamma = Vector(gamma, controls, nameof(gamma));
        C = Vector(c, controls, nameof(c));
        D = Vector(d, states, nameof(d));
    }

    /// <summary>The length T of the plan.</summary>
    public double Horizon { get; }

    /// <summary>Whether the objective is maximised or minimised.</summary>
    public Sense Sense { get; }

    /// <summary>A constant added to the objective.</summary>
    public double Constant { get; }

    /// <summary>What each control, added up over time, takes from each row of K1.</summary>
    public SparseMatrix G { get; }

    /// <summary>What each state takes from each row of K1.</summary>
    public SparseMatrix F { get; }

    /// <summary>What each control takes from each row of K2.</summary>
    public SparseMatrix H { get; }

    /// <summary>The supply to K1 that is given as a level.</summary>
    public Schedule Alpha { get; }

    /// <summary>The supply to K1 that is given as a rate.</summary>
    public Schedule A { get; }

    /// <summary>The capacity of K2.</summary>
    public Schedule B { get; }

    /// <summary>The objective's weight on the controls.</summary>
    public Schedule Gamma { get; }

    /// <summary>The objective's weight on the running totals of the controls.</summary>
    public Schedule C { get; }

    /// <summary>The objective's weight on the states.</summary>
    public Schedule D { get; }

    /// <summary>The cone of the balance, r − GU − Fx.</summary>
    public ImmutableArray<Cone> K1 { get; }

    /// <summary>The cone of the spare capacity, b − Hu.</summary>
    public ImmutableArray<Cone> K2 { get; }

    /// <summary>The cone of the controls u.</summary>
    public ImmutableArray<Cone> K3 { get; }

    /// <summary>The cone of the states x.</summary>
    public ImmutableArray<Cone> K4 { get; }

    /// <summary>The number of controls u.</summary>
    public int ControlCount => G.Columns;

    /// <summary>The number of states x.</summary>
    public int StateCount => F.Columns;

    internal bool IsLinear => K1.Concat(K2).Concat(K3).Concat(K4).All(cone => cone.IsLinear);

    /// <summary>The rows and columns of one step of a plan, together.</summary>
    internal long Lines => (long)ControlCount + StateCount + G.Rows + H.Rows;

    /// <summary>How many rows, at the end of K1, a method should price by a density alone.</summary>
    internal int RowsWithoutImpulses { get; init; }

    /// <summary>Whether a plan is known to reach the largest limits, so that they and not the typical ones should set its scale.</summary>
    internal bool ReachesLargestLimits { get; init; }

    private static ImmutableArray<Cone> Blocks(IEnumerable<Cone>? given, int size, string name)
    {
        ImmutableArray<Cone> blocks = [.. (given ?? [Cone.Nonnegative(size)]).Where(block => block.Size > 0)];
        long covered = blocks.Sum(block => (long)block.Size);
        return covered == size
            ? blocks
            : throw new ArgumentException($"The blocks of {name.ToUpperInvariant()} cover {covered} rows, but there are {size}.", name);
    }

    private static Schedule Vector(Schedule? given, int size, string name, ImmutableArray<Cone> cones = default)
    {
        if (given is null)
            return Schedule.Zero(size);
        if (given.IsLinear)
            throw new ArgumentException($"{name} must be in steps. Only a model can have values that are joined by lines.", name);
        if (given.Size != size)
            throw new ArgumentException($"{name} has {given.Size} entries, but the matrices call for {size}.", name);

        bool[] mayBeUnlimited = new bool[size];
        int start = 0;
        foreach (Cone block in cones.IsDefault ? [] : cones)
        {
            mayBeUnlimited.AsSpan(start, block.Size).Fill(block.Kind is ConeKind.Nonnegative or ConeKind.Free);
            start += block.Size;
        }
        double[] values = given.Values.Data;
        for (int k = 0; k < values.Length; k++)
        {
            if (!(Math.Abs(values[k]) < NoLimit || (values[k] > 0 && mayBeUnlimited[k % size])))
                throw new ArgumentException(
                    $"Entry {k % size} of {name} is 1e20 or more in size. Only alpha and b may be, upward and in nonnegative rows.", name);
        }
        return given;
    }
}
