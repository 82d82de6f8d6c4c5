using System.Collections.Immutable;
using System.Diagnostics;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>
/// A problem in the making. Every kind of model adds its variables, rows and charges to one of these. Rows may hold any variables and
/// data. If all turn out to be separated, <see cref="Build"/> gives the canonical problem; any of them can be compiled to a dynamic one.
/// </summary>
internal sealed class ProblemBuilder(double horizon, SymbolTable symbols)
{
    private readonly List<Cone>[] cones = [[], [], [], []];
    private readonly List<Affine> balances = [], capacities = [];
    private readonly List<bool> nonnegativeControls = [], nonnegativeStates = [];
    private readonly List<Evolution> evolutions = [];

    public double Horizon => horizon;

    public SymbolTable Symbols => symbols;

    /// <summary>ρ: the charges that are integrated are weighed by exp(−ρt).</summary>
    public double Discount { get; init; }

    public IReadOnlyList<Evolution> Evolutions => evolutions;

    /// <summary>Whether what has been added so far is a separated problem.</summary>
    public bool IsSeparated => Discount == 0 && symbols.RampedRates.Count == 0
        && Enumerable.Range(0, symbols.Scalars.Count).All(k => symbols.Scalars[k].Choice is null)
        && evolutions.TrueForAll(evolution => evolution.IsSeparated)
        && balances.TrueForAll(row => row.IsSeparated(K1))
        && capacities.TrueForAll(row => row.IsSeparated(K2))
        && symbols.Charges.TrueForAll(charge => charge.IsSeparated);

    /// <summary>Guesses from the rows that stand when it is first asked for, so linear rows should come before cones.</summary>
    public Magnitudes Magnitudes => field ??= new(this);

    /// <summary>The rows of K1 or K2 so far, each with the kind of its block.</summary>
    public IEnumerable<(Affine Form, ConeKind Kind)> Rows(ConstraintGroup group) =>
        (group == K1 ? balances : capacities).Zip(cones[(int)group].SelectMany(cone => Enumerable.Repeat(cone.Kind, cone.Size)));

    /// <summary>Adds a linear term to the objective, unless it is zero.</summary>
    public void Charge(string name, Affine integrand)
    {
        if (!integrand.IsZero)
            symbols.Charges.Add(new(name, integrand));
    }

    /// <summary>Adds a steady form to the objective once, undiscounted, unless it is zero.</summary>
    public void ChargeOnce(string name, Affine value)
    {
        if (!value.IsZero)
            symbols.Charges.Add(new(name, value) { IsOnce = true });
    }

    /// <summary>Adds some levels at the horizon to the objective, each by its weight. It is separated if their equations are.</summary>
    /// <param name="name">What the charge is called.</param>
    /// <param name="weights">The weight of each state's level. A state with a weight must have an equation.</param>
    public void ChargeFinalLevels(string name, Func<int, double> weights)
    {
        (Evolution Equation, double Weight)[] levels = [.. evolutions.Where(e => weights(e.State) != 0).Select(e => (e, weights(e.State)))];
        if (levels.Length == 0)
            return;
        var sum = Affine.Sum(levels.Select(level =>
            level.Weight * (Affine.Variable(Quantity.State, level.Equation.State) + level.Equation.Shift)));
        Accrual? accrual = Array.TrueForAll(levels, level => level.Equation.IsSeparated) ? new(levels, horizon) : null;
        symbols.Charges.Add(new(name, At(sum, horizon)) { IsOnce = true, Accrual = accrual });
    }

    /// <summary>The blocks of a cone so far, each with its first row and what lies in it. A linear block comes row by row.</summary>
    public IEnumerable<(int Start, Cone Cone, Affine[] Forms)> Blocks(ConstraintGroup group)
    {
        int start = 0;
        foreach (Cone cone in cones[(int)group])
        {
            Cone block = cone.IsLinear ? cone.Resized(1) : cone;
            for (int end = start + cone.Size; start < end; start += block.Size)
                yield return (start, block, [.. Enumerable.Range(start, block.Size).Select(Form)]);
        }

        Affine Form(int row) => group switch
        {
            K1 => balances[row],
            K2 => capacities[row],
            _ => Affine.Variable(group == K3 ? Quantity.Rate : Quantity.State, row),
        };
    }

    /// <summary>Adds a block of controls (K3) or states (K4) and returns the first one's column. The caller labels them.</summary>
    public int AddColumns(ConstraintGroup group, Cone cone)
    {
        List<bool> signs = group == K3 ? nonnegativeControls : nonnegativeStates;
        for (int j = 0; j < cone.Size; j++)
            signs.Add(cone.Kind == ConeKind.Nonnegative);
        Append(group, cone);
        return signs.Count - cone.Size;
    }

    /// <summary>Adds one control (K3) or state (K4).</summary>
    public Affine AddVariable(ConstraintGroup group, Label label, bool nonnegative)
    {
        symbols[group].Add(label);
        int column = AddColumns(group, nonnegative ? Cone.Nonnegative(1) : Cone.Free(1));
        return Affine.Variable(group == K3 ? Quantity.Rate : Quantity.State, column);
    }

    /// <summary>Adds a variable that the user never sees, for use in rows of K1 or K2.</summary>
    public Affine AddAuxiliary(ConstraintGroup rows, string name, bool nonnegative) =>
        AddVariable(rows == K2 ? K3 : K4, new(name, Role.Auxiliary), nonnegative);

    /// <summary>Adds a number that is chosen once. Results list it if its role is <see cref="Role.Variable"/>.</summary>
    public Affine AddChoice(Label label, bool nonnegative)
    {
        Affine choice = symbols.Scalars.Choose(label);
        if (nonnegative)
            Require(K1, label, choice);
        return choice;
    }

    /// <summary>A form that holds no rate, at one time and after any jump there. The result is steady.</summary>
    public Affine At(Affine form, double time) => symbols.Scalars.At(form, time);

    /// <summary>Makes a level equal supply(t) + ∫₀ᵗ derivative, and returns the row of K1 whose price is that of more supply.</summary>
    /// <param name="label">What the equation is called.</param>
    /// <param name="level">One state, plus any offset.</param>
    /// <param name="derivative">The rate of change, affine in any variables.</param>
    /// <param name="supply">The level at 0, with a step for each lump.</param>
    /// <param name="isStartFree">Whether the plan chooses the level at 0, so that only the supply's steps count.</param>
    public int Evolve(Label label, Affine level, Affine derivative, Steps supply, bool isStartFree = false)
    {
        Debug.Assert(level.Terms is [{ Quantity: Quantity.State }] && level.Terms[0].Coefficient == 1 && supply.IsStepwise);
        var evolution = new Evolution(balances.Count, level.Terms[0].Index, level.Offset, derivative, supply, isStartFree);
        evolutions.Add(evolution);

        // A row that is not separated only keeps the equation's place.
        var totals = derivative.Terms.Select(term => term with { Quantity = Quantity.Total });
        return Constrain(K1, label, Cone.Zero(1), evolution.IsSeparated ? Affine.Of(totals, supply, derivative.Offset) - level : 0);
    }

    /// <summary>
    /// Puts forms in a block of K2 if they hold rates, and else of K1, and returns the first row. A block of steady forms holds once.
    /// </summary>
    public int Constrain(ConstraintGroup group, Label label, Cone cone, params ReadOnlySpan<Affine> forms)
    {
        List<Affine> rows = group == K1 ? balances : capacities;
        rows.AddRange(forms);
        symbols[group].AddRange(Enumerable.Repeat(label, forms.Length));
        Append(group, cone);
        return rows.Count - forms.Length;
    }

    /// <summary>Requires form ≥ 0, and returns its row.</summary>
    public int Require(ConstraintGroup group, Label label, Affine form) => Constrain(group, label, Cone.Nonnegative(1), form);

    /// <summary>Requires form ≥ 0 at the horizon alone, and returns its row.</summary>
    public int RequireAtEnd(Label label, Affine form) =>
        Require(K1, label, Affine.Of(form.Terms, Steps.Switch(double.PositiveInfinity, horizon, form.Offset.At(horizon)), form.Slope));

    /// <summary>Whether the cones of the variables alone keep a form from being negative.</summary>
    public bool IsNonnegative(Affine form) =>
        form.Data.All(steps => steps.All(value => value >= 0))
        && form.Terms.All(term => term.Quantity != Quantity.Scalar
            && (term.Quantity == Quantity.State ? nonnegativeStates : nonnegativeControls)[term.Index]);

    public Problem Build(Sense sense)
    {
        Debug.Assert(IsSeparated);
        int controls = nonnegativeControls.Count, states = nonnegativeStates.Count;
        Affine objective = Affine.Sum(symbols.Charges.Select(charge => charge.Canonical));
        return new(
            horizon,
            g: Matrix(balances, Quantity.Total, controls),
            f: Matrix(balances, Quantity.State, states),
            h: Matrix(capacities, Quantity.Rate, controls),
            alpha: Vector([.. balances.Select(row => row.Offset)], stepsAtEnd: true),
            a: Vector([.. balances.Select(row => row.Slope)]),
            b: Vector([.. capacities.Select(row => row.Offset)]),
            gamma: Weights(objective, Quantity.Rate, controls),
            c: Weights(objective, Quantity.Total, controls),
            d: Weights(objective, Quantity.State, states),
            cones[0], cones[1], cones[2], cones[3], sense, symbols.ConstantOver(0, horizon, new double[controls]));
    }

    private static SparseMatrix Matrix(List<Affine> rows, Quantity quantity, int columns)
    {
        var entries = new List<MatrixEntry>();
        foreach ((int i, Affine row) in rows.Index())
        {
            foreach (Term term in row.Terms)
            {
                if (term.Quantity == quantity)
                    entries.Add(new(i, term.Index, -term.Coefficient.At(0)));
            }
        }
        return SparseMatrix.FromEntries(rows.Count, columns, entries);
    }

    private Schedule Weights(Affine objective, Quantity quantity, int size)
    {
        var weights = new Steps[size];
        foreach (Term term in objective.Terms.Where(term => term.Quantity == quantity))
            weights[term.Index] = term.Coefficient;
        return Vector(weights);
    }

    private Schedule Vector(Steps[] entries, bool stepsAtEnd = false)
    {
        ImmutableArray<double> times = Steps.Changes(entries).RemoveAll(time => stepsAtEnd ? time > horizon : time >= horizon);
        var values = new Series(times.Length, entries.Length);
        for (int j = 0; j < entries.Length; j++)
        {
            ReadOnlySpan<double> own = entries[j].Times.AsSpan(), steps = entries[j].Values.AsSpan();
            for (int k = 0, i = 0; k < times.Length; k++)
            {
                if (i + 1 < own.Length && own[i + 1] == times[k])
                    i++;
                values.Row(k)[j] = double.IsPositiveInfinity(steps[i]) ? Problem.NoLimit : steps[i];
            }
        }
        return new(times, values);
    }

    private void Append(ConstraintGroup group, Cone cone)
    {
        List<Cone> blocks = cones[(int)group];
        if (cone.IsLinear && blocks.Count > 0 && blocks[^1].Kind == cone.Kind)
            blocks[^1] = cone.Resized(blocks[^1].Size + cone.Size);
        else
            blocks.Add(cone);
    }
}
