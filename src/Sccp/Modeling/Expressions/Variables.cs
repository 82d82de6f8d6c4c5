namespace Sccp.Modeling;

/// <summary>One model's variables. Expressions that hold variables point here, which tells whose they are.</summary>
internal sealed class Variables(double horizon)
{
    public double Horizon => horizon;

    public List<string> Controls { get; } = [];

    /// <summary>The user's states, and those that hold <see cref="Integrands"/>.</summary>
    public List<string> States { get; } = [];

    /// <summary>For each state that is the running integral of an expression, and that the user did not name, that expression.</summary>
    public Dictionary<int, Expression> Integrands { get; } = [];

    public Scalars Scalars { get; } = new();

    /// <summary>A new state that starts at zero and grows at a rate.</summary>
    public Affine Accumulate(Expression rate)
    {
        Integrands.Add(States.Count, rate);
        States.Add("an integral");
        return Affine.Variable(Quantity.State, States.Count - 1);
    }

    /// <summary>A term's variable, for messages.</summary>
    public string Describe(Term term) => term.Quantity switch
    {
        Quantity.Rate => $"the control '{Controls[term.Index]}'",
        Quantity.Total => $"the integral of '{Controls[term.Index]}'",
        Quantity.State => Integrands.ContainsKey(term.Index) ? States[term.Index] : $"the state '{States[term.Index]}'",
        _ => Scalars[term.Index].Choice is { } choice ? $"the choice '{choice.Name}'" : "a value at a single time",
    };
}

/// <summary>The variables that a model had when it was formulated. It may have gained more since.</summary>
internal sealed class KnownVariables(Variables owner)
{
    private readonly int controls = owner.Controls.Count, states = owner.States.Count, scalars = owner.Scalars.Count;

    public Variables Owner => owner;

    public bool Has(Quantity quantity, int index) => index < quantity switch
    {
        Quantity.State => states,
        Quantity.Scalar => scalars,
        _ => controls,
    };
}
