using System.Collections.Immutable;
using Sccp.Modeling;

namespace Sccp;

/// <summary>
/// Doubt about one matrix or vector of a <see cref="Problem"/>: its true value is the nominal one plus Σ yⱼ × direction j, for some
/// y in a set. Give any number of these to <see cref="Formulation.Of"/>; each has its own y.
/// </summary>
public sealed class Uncertainty
{
    private readonly string datum;
    private readonly ImmutableArray<SparseMatrix> matrices = [];
    private readonly ImmutableArray<Schedule> vectors = [];

    private Uncertainty(string datum, UncertaintySet set)
    {
        ArgumentNullException.ThrowIfNull(set);
        this.datum = datum;
        Set = set;
    }

    private Uncertainty(string datum, UncertaintySet set, IEnumerable<SparseMatrix> directions)
        : this(datum, set) => matrices = Listed(directions);

    private Uncertainty(string datum, UncertaintySet set, IEnumerable<Schedule> directions)
        : this(datum, set) => vectors = Listed(directions);

    internal UncertaintySet Set { get; }

    /// <summary>The rows that the datum belongs to.</summary>
    internal ConstraintGroup Group => datum is "H" or "b" ? ConstraintGroup.K2 : ConstraintGroup.K1;

    /// <summary>Doubt about F, with directions of its size.</summary>
    public static Uncertainty OfF(UncertaintySet set, params IEnumerable<SparseMatrix> directions) => new("F", set, directions);

    /// <summary>Doubt about G, with directions of its size.</summary>
    public static Uncertainty OfG(UncertaintySet set, params IEnumerable<SparseMatrix> directions) => new("G", set, directions);

    /// <summary>Doubt about H, with directions of its size.</summary>
    public static Uncertainty OfH(UncertaintySet set, params IEnumerable<SparseMatrix> directions) => new("H", set, directions);

    /// <summary>Doubt about a, with directions of its size.</summary>
    public static Uncertainty OfA(UncertaintySet set, params IEnumerable<Schedule> directions) => new("a", set, directions);

    /// <summary>Doubt about b, with directions of its size.</summary>
    public static Uncertainty OfB(UncertaintySet set, params IEnumerable<Schedule> directions) => new("b", set, directions);

    /// <summary>Doubt about alpha, with directions of its size.</summary>
    public static Uncertainty OfAlpha(UncertaintySet set, params IEnumerable<Schedule> directions) => new("alpha", set, directions);

    /// <inheritdoc/>
    public override string ToString() => $"the uncertainty of {datum}";

    internal void Check(Inspection inspection, Problem problem)
    {
        SparseMatrix nominal = datum switch { "F" => problem.F, "H" or "b" => problem.H, _ => problem.G };
        if (matrices.IsEmpty && vectors.IsEmpty)
            inspection.Fault("directions", "directions is empty. Give at least one, or leave this uncertainty out.");
        foreach (var (j, matrix) in matrices.Index())
        {
            if ((matrix.Rows, matrix.Columns) != (nominal.Rows, nominal.Columns))
            {
                string sizes = $"{matrix.Rows} by {matrix.Columns}, but {datum} is {nominal.Rows} by {nominal.Columns}";
                inspection.Fault("directions", $"direction {j + 1} is {sizes}.");
            }
        }
        foreach (var (j, vector) in vectors.Index())
        {
            if (vector.Size != nominal.Rows)
                inspection.Fault("directions", $"direction {j + 1} has {vector.Size} entries, but {datum} has {nominal.Rows}.");
            else if (!Array.TrueForAll(vector.Values.Data, Allowed.Finite.Holds.Invoke))
                inspection.Fault("directions", $"each entry of direction {j + 1} must be {Allowed.Finite.Wording}.");
        }
    }

    /// <summary>What each direction adds to one row of the group.</summary>
    internal Affine[] Moves(int row) => datum switch
    {
        "a" => [.. vectors.Select(vector => Affine.Of([], slope: Steps.Of(vector, row)))],
        "b" or "alpha" => [.. vectors.Select(vector => Affine.Of([], Steps.Of(vector, row)))],
        "F" => MatrixMoves(row, Quantity.State),
        "G" => MatrixMoves(row, Quantity.Total),
        _ => MatrixMoves(row, Quantity.Rate),
    };

    private static ImmutableArray<T> Listed<T>(IEnumerable<T> directions)
    {
        ArgumentNullException.ThrowIfNull(directions);
        ImmutableArray<T> all = [.. directions];
        return all.Any(direction => direction is null) ? throw new ArgumentException("A direction is null.", nameof(directions)) : all;
    }

    private Affine[] MatrixMoves(int row, Quantity quantity) =>
        [.. matrices.Select(matrix => Affine.Of(Affine.Row(matrix, row, quantity, -1)))];
}
