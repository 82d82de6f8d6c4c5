namespace Sccp.Modeling;

/// <summary>The names of one model's variables. Expressions that hold variables point here, which tells whose they are.</summary>
internal sealed class Variables
{
    public List<string> Controls { get; } = [];

    public List<string> States { get; } = [];

    /// <summary>A term's variable, for messages.</summary>
    public string Describe(Term term) => term.Quantity switch
    {
        Quantity.Rate => $"the rate '{Controls[term.Index]}'",
        Quantity.Total => $"the integral of '{Controls[term.Index]}'",
        _ => $"the state '{States[term.Index]}'",
    };
}
