namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// New columns C and rows R for a matrix M, which make it [M C; R D]. An unknown is taken out by a row that sets it to zero, and an
/// equation by a column that is slack in it alone. These follow the new ones, and make the border square.
/// </summary>
internal sealed class Border(double[] store, int size, int newUnknowns, int newEquations, int[] lostUnknowns, int[] lostEquations)
{
    public int Order { get; } = newUnknowns + lostEquations.Length;

    /// <summary>The places that the new unknowns were given.</summary>
    public int[] Unknowns { get; } = new int[newUnknowns];

    /// <summary>The places that the new equations were given.</summary>
    public int[] Equations { get; } = new int[newEquations];

    /// <summary>The rows of D.</summary>
    public double[][] Corner { get; } = GaussJordan.Zeros(newUnknowns + lostEquations.Length);

    /// <summary>An unknown that stays, and whose column may be much like the new ones.</summary>
    public int Neighbour { get; set; }

    public int[] LostUnknowns => lostUnknowns;

    public int[] LostEquations => lostEquations;

    /// <summary>The entries that a border of an order needs, for a matrix of a size.</summary>
    public static int Room(int order, int size) => (4 * order + 1) * size;

    public Span<double> Column(int k) => Line(k);

    public Span<double> Row(int k) => Line(Order + k);

    /// <summary>M⁻¹ times a column.</summary>
    public Span<double> SolvedColumn(int k) => Line(2 * Order + k);

    /// <summary>A row times M⁻¹.</summary>
    public Span<double> SolvedRow(int k) => Line(3 * Order + k);

    public Span<double> Scratch() => Line(4 * Order);

    private Span<double> Line(int k) => store.AsSpan(k * size, size);
}
