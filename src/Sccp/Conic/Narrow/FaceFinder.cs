using static Sccp.Conic.Narrow.NarrowSettings;

namespace Sccp.Conic.Narrow;

/// <summary>
/// Ends an interior-point solve by projecting onto the optimal face (Ye, 1992), so that values lie exactly on their bounds. Each try
/// leaves the iterate's point as it is. The values and the multipliers that fit best are kept.
/// </summary>
internal sealed unsafe class FaceFinder(NarrowIterate iterate, SolveLog? log, bool valuesOnly)
{
    private double valueMiss = double.PositiveInfinity, priceMiss = double.PositiveInfinity;
    private (double[][] Columns, double[] Choices) values;
    private double[][] multipliers = [];
    private bool[] tied = [];

    /// <summary>Whether a face has been found that fits to rounding.</summary>
    public bool IsExact => valueMiss <= ValueTolerance && (valuesOnly || priceMiss <= PriceTolerance);

    /// <summary>The best so far, or null if no try has come near.</summary>
    public NarrowSolution? Best => valueMiss < Mendable ? new(values.Columns, values.Choices, multipliers, tied) : null;

    private double ValueTolerance => FaceTolerance + Rounding * iterate.LargestAmount;

    /// <summary>Tries the face that the predicted step points to. It overwrites the step.</summary>
    public void Try()
    {
        double miss = Refined(ProjectValues((variables, step, _) => variables.Snap(step), FaceShift), () => ProjectValues(Nothing));
        log?.Write($"narrow: values on a face miss by {miss:E1}");
        if (!(miss < Mendable && miss <= Math.Max(valueMiss, ValueTolerance)))
            return;
        valueMiss = miss;
        values = iterate.Values(FaceTolerance);
        if (valuesOnly)
            return;

        iterate.MoveMultipliers(0);
        miss = Refined(ProjectPrices(isFirst: true), () => ProjectPrices(isFirst: false));
        log?.Write($"narrow: its multipliers miss by {miss:E1}");
        if (miss < priceMiss || multipliers is [])
        {
            priceMiss = miss;
            multipliers = iterate.Multipliers();
        }
        tied = Ties();
    }

    private static void Nothing(Variables variables, int step, Lanes* product)
    {
    }

    /// <summary>Projects again while that helps, which takes away what the shift of the pivots left.</summary>
    private static double Refined(double miss, Func<double> project)
    {
        for (double before = double.PositiveInfinity; miss is > Exact and < Mendable && miss < before / 10; miss = project())
            before = miss;
        return miss;
    }

    /// <summary>Projects a step onto the face, and returns how far it misses the bounds and the rows.</summary>
    private double ProjectValues(StepWork propose, double? shift = null)
    {
        iterate.MoveMultipliers(0);
        Totals face = iterate.Project(new(propose, (variables, step, push) => variables.CompleteSnap(step, push)) { Shift = shift });

        // A shifted projection leaves a residual of the shift times δy.
        return Math.Max(face.Violation, FaceShift * iterate.LargestMultiplierStep());
    }

    private double ProjectPrices(bool isFirst)
    {
        var projection = new Projection(Propose, (variables, step, push) => variables.CompletePrice(step, push));
        return iterate.Project(projection with { NeedsWorth = isFirst, IsAlongFace = true }).Violation;

        void Propose(Variables variables, int step, Lanes* worth)
        {
            if (isFirst)
                variables.NoteReducedCosts(step, worth);
            variables.Price(step);
        }
    }

    private bool[] Ties()
    {
        var probe = new Projection((variables, step, _) => variables.Probe(step), (variables, step, push) => variables.Push(step, push));
        iterate.Project(probe with { IsAlongFace = true });
        return iterate.Moving(TiedStep);
    }
}
