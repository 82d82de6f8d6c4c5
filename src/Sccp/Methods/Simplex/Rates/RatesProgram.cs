using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>What a variable of the rates program stands for.</summary>
internal enum Meaning
{
    /// <summary>A state x, by its rate of change.</summary>
    State,

    /// <summary>What is spare in a row of K1, likewise.</summary>
    Surplus,

    /// <summary>The negative of another state, at a large cost, which bounds that state's price.</summary>
    Shortfall,

    /// <summary>A control u, or one sign of a free one.</summary>
    Control,

    /// <summary>What is spare in a row of K2.</summary>
    Slack,

    /// <summary>What a control lacks of a large limit.</summary>
    Headroom,
}

/// <summary>A variable of the rates program.</summary>
/// <param name="Meaning">What it stands for.</param>
/// <param name="Index">The column or row of the problem that it belongs to.</param>
/// <param name="Kind">Its cone.</param>
/// <param name="Unit">The problem's quantity for each unit of it.</param>
internal readonly record struct Variable(Meaning Meaning, int Index, ConeKind Kind, double Unit = 1)
{
    public bool IsArtificial => Meaning is Meaning.Shortfall or Meaning.Headroom;
}

/// <summary>
/// The linear program that a problem's rates solve at each instant, in units that balance it:
/// maximise c'u + d'ẋ subject to G u + F ẋ + ṡ = a and H u + v = b. It is held as the tableau of a basis with one variable for each row.
/// States come first. An equality's own variable is a control that is fixed at zero.
/// </summary>
/// <param name="Variables">What each variable stands for.</param>
/// <param name="States">The number of states.</param>
/// <param name="Tableau">For each nonbasic variable, a column with what it takes from each basic one.</param>
/// <param name="IsBasic">Whether each variable is basic.</param>
/// <param name="Values">The basic solution for the data a, b, c and d.</param>
/// <param name="Levels">The basic solution for the data alpha and gamma.</param>
/// <param name="Owners">For each row of K1, its variable in that basis, or −1 if it sets no limit.</param>
internal sealed record RatesProgram(
    Variable[] Variables, int States, SparseMatrix Tableau, bool[] IsBasic, double[] Values, double[] Levels, int[] Owners)
{
    /// <summary>The impulses that it makes room for.</summary>
    public Impulses Impulses { get; init; }

    public int Count => Variables.Length;

    /// <summary>Whether each variable is free or fixed, and so never bounded by its sign.</summary>
    public bool[] Unsigned { get; } = Array.ConvertAll(Variables, variable => variable.Kind != ConeKind.Nonnegative);

    /// <summary>Whether no tie is in sight: no signed variable is zero from the start, as that of a buffer with no inflow is.</summary>
    public bool IsPlain => Impulses == Impulses.None && Enumerable.Range(0, Count).All(v => Unsigned[v] || Values[v] != 0);

    /// <summary>Writes the column of a nonbasic variable, or the row of a basic one.</summary>
    [MethodImpl(Hot.Loop)]
    public void Write(Side side, int variable, Span<double> line)
    {
        SparseMatrix lines = side == Side.Primal ? Tableau : Tableau.Transpose();
        double sign = side == Side.Primal ? -1 : 1;
        ReadOnlySpan<int> indices = lines.RowsOf(variable);
        ReadOnlySpan<double> entries = lines.ValuesOf(variable);
        line.Clear();
        line[variable] = 1;
        for (int k = 0; k < indices.Length; k++)
            line[indices[k]] = sign * entries[k];
    }
}
