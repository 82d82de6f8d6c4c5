using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>
/// The optimum for a horizon that is all but zero: the levels x(0) and q(T), each from a linear program of its own, and the one basis
/// that is optimal between them.
/// </summary>
internal sealed class Opening
{
    private readonly RatesProgram program;
    private readonly Random random;

    /// <summary>The same basis as <see cref="Basis"/>, solved for alpha and gamma.</summary>
    private Basis levels;

    private Opening(RatesProgram program, double horizon, Perturbation perturbation, Effort effort)
    {
        this.program = program;
        random = new(perturbation.Seed);
        Chain = new(program, effort);
        TypicalRate = Typical(Side.Primal, horizon);
        TypicalCost = Typical(Side.Dual, horizon);
        Basis = new(program.States, program.IsBasic, program.Values, new double[program.Count], LargeBounds(perturbation));
        levels = new(program.States, program.IsBasic, program.Levels, new double[program.Count], null);
    }

    public Basis Basis { get; private set; }

    /// <summary>The pivots from the program's own basis to <see cref="Basis"/>.</summary>
    public PivotChain Chain { get; }

    /// <summary>x(0) for each state, and q(T) for each control.</summary>
    public double[] Boundary { get; private set; } = [];

    private double TypicalRate { get; }

    private double TypicalCost { get; }

    /// <summary>Null if one of the programs has no optimum.</summary>
    public static Opening? Find(RatesProgram program, double horizon, Perturbation perturbation, Effort effort)
    {
        var opening = new Opening(program, horizon, perturbation, effort);
        if (!opening.SettleUnsigned())
            return null;
        opening.Perturb(perturbation.Shift);
        return opening.FindLevels(Side.Primal) && opening.FindLevels(Side.Dual) && opening.FindBasis() ? opening : null;
    }

    /// <summary>The median size of the data on one side, which a few huge or tiny ones do not move.</summary>
    private double Typical(Side side, double horizon)
    {
        List<double> sizes = [];
        for (int v = 0; v < program.Count; v++)
        {
            double size = Math.Abs(program.Values[v]) + Math.Abs(program.Levels[v]) / horizon;
            if (size > 0 && program.IsBasic[v] == (side == Side.Primal) && !program.Variables[v].IsArtificial)
                sizes.Add(size);
        }
        sizes.Sort();
        return sizes.Count == 0 ? 1 : sizes[sizes.Count / 2];
    }

    private double[]? LargeBounds(Perturbation perturbation)
    {
        if (program.Impulses == Impulses.None)
            return null;
        (double limit, _, double cost) = perturbation.Sizes(program.Impulses);
        return Array.ConvertAll(program.Variables, variable => variable.Meaning switch
        {
            Meaning.Headroom => Draw() * limit * TypicalRate,
            Meaning.Shortfall => Draw() * cost * TypicalCost,
            _ => 0,
        });
    }

    private double Draw() => 0.5 + random.NextDouble();

    /// <summary>
    /// Takes equalities out of the basis and free states into it, for good. States are exchanged first, so that no basic control
    /// depends on a state. A variable that cannot be exchanged depends on the others, and stays where it is.
    /// </summary>
    private bool SettleUnsigned()
    {
        for (int v = program.States; v < program.Count; v++)
        {
            if (program.Variables[v].Meaning == Meaning.Surplus && !Settle(v, 0, program.States))
                return false;
        }
        for (int v = 0; v < program.Count; v++)
        {
            if (!(v < program.States ? Settle(v, 0, program.States) : Settle(v, program.States, program.Count)))
                return false;
        }
        return true;
    }

    private bool Settle(int variable, int from, int to)
    {
        if (!program.Unsigned[variable] || Basis.IsOpen(variable))
            return true;
        bool leaves = Basis.IsBasic[variable];
        double[] line = Chain.Find(leaves ? Side.Dual : Side.Primal, variable, Chain.Pivots.Count);
        double largest = RatesSimplex.SmallestPivot * Vectors.MaxAbs(line);
        int partner = -1;
        for (int v = from; v < to; v++)
        {
            bool isSettled = program.Unsigned[v] && Basis.IsOpen(v);
            if (Math.Abs(line[v]) > largest && v != variable && !isSettled && !program.Variables[v].IsArtificial)
            {
                partner = v;
                largest = Math.Abs(line[v]);
            }
        }
        if (partner >= 0)
            Follow(Chain.Exchange(leaves ? partner : variable, leaves ? variable : partner, Chain.Pivots.Count));
        return Chain.Effort.MayGoOn();
    }

    /// <summary>Loosens each sign a little, which keeps a feasible problem feasible, and its dual too.</summary>
    private void Perturb(double size)
    {
        double[] shifts = new double[program.Count];
        for (int v = 0; v < shifts.Length; v++)
        {
            double typical = Basis.IsBasic[v] ? TypicalRate : TypicalCost;
            if (!program.Unsigned[v])
                shifts[v] = size * Draw() * Math.Sqrt(typical * Math.Max(typical, Math.Abs(Basis.Exact[v])));
        }
        Basis = Basis.Shifted(shifts);
    }

    /// <summary>
    /// Finds x(0) by maximising d'x over F x + s = alpha, or q(T) by minimising b'q over H'q ≥ gamma. The first exchanges only states
    /// and the second only controls, so neither disturbs the other.
    /// </summary>
    private bool FindLevels(Side side)
    {
        bool[] held = new bool[program.Count];
        for (int v = 0; v < held.Length; v++)
            held[v] = program.Unsigned[v] || v < program.States != (side == Side.Primal);
        return Optimize(held, side, v => Basis.SideOf(v) == side ? levels[v] : Basis[v]);
    }

    private bool FindBasis()
    {
        Boundary = new double[program.Count];
        bool[] held = new bool[program.Count];
        for (int v = 0; v < held.Length; v++)
        {
            Boundary[v] = Basis.IsOpen(v) ? levels[v] : 0;
            held[v] = program.Unsigned[v] || Boundary[v] > 0;
        }
        return Optimize(held, Side.Dual, v => Basis[v]);
    }

    /// <summary>
    /// Solves a linear program in two phases, with no ratio test on the side that may have ties. That side is first given values that
    /// are feasible and untied, while the other is made feasible.
    /// </summary>
    private bool Optimize(bool[] held, Side tied, Func<int, double> value)
    {
        double typical = tied == Side.Primal ? TypicalRate : TypicalCost;
        return MakeFeasible(held, tied == Side.Primal ? Side.Dual : Side.Primal, Untied) && MakeFeasible(held, tied, value);

        double Untied(int v) => Basis.SideOf(v) == tied ? Math.Abs(value(v)) + Draw() * typical : value(v);
    }

    private bool MakeFeasible(bool[] held, Side side, Func<int, double> value)
    {
        Basis start = Basis.With([.. Enumerable.Range(0, program.Count).Select(value)]);
        var simplex = new RatesSimplex(start, Chain, Chain.Pivots.Count, held);
        if (!simplex.MakeFeasible(side))
            return false;
        simplex.Chain.Pivots.ForEach(Follow);
        return true;
    }

    private void Follow(Pivot pivot)
    {
        Chain.Pivots.Add(pivot);
        Basis = Basis.After(pivot);
        levels = levels.After(pivot);
    }
}
