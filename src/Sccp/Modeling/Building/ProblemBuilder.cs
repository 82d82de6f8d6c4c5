using System.Collections.Immutable;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>A canonical problem in the making. Every kind of model adds its variables, rows and charges to one of these.</summary>
internal sealed class ProblemBuilder(double horizon, SymbolTable symbols)
{
    private readonly List<Cone>[] cones = [[], [], [], []];
    private readonly List<Affine> balances = [], capacities = [];
    private readonly List<bool> nonnegativeControls = [], nonnegativeStates = [];

    public double Horizon => horizon;

    public SymbolTable Symbols => symbols;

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

    /// <summary>Puts forms in a block of K1 (states, totals and time) or K2 (rates), and returns the first row.</summary>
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
        && form.Terms.All(term => (term.Quantity == Quantity.State ? nonnegativeStates : nonnegativeControls)[term.Index]);

    public Problem Build(Sense sense)
    {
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
