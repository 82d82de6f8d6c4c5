using Sccp.Problems;
using static Sccp.ConstraintGroup;

namespace Sccp.Taming;

/// <summary>
/// The sizes of a problem's amounts and costs, on common scales. A rate counts as its total over the horizon, and so does a cost that
/// is paid per unit of time.
/// </summary>
internal sealed class BigNumbers
{
    private readonly Problem problem;

    private BigNumbers(Problem problem)
    {
        this.problem = problem;
        Scales = new(problem);
        Stocks = Stock.InRowsOf(problem);
        CountAmounts();
        CountCosts();
    }

    public LineScales Scales { get; }

    /// <summary>For each row of K1, the state that holds its supply, if it is an equality that has one.</summary>
    public Stock?[] Stocks { get; }

    public Census Amounts { get; } = new();

    public Census Costs { get; } = new();

    /// <summary>The sizes of a problem, or null if none of its numbers is big.</summary>
    public static BigNumbers? In(Problem problem)
    {
        if (!IsSpread(problem.Alpha, problem.A, problem.B) && !IsSpread(problem.Gamma, problem.C, problem.D))
            return null;
        var numbers = new BigNumbers(problem);
        return double.IsFinite(Math.Min(numbers.Amounts.Threshold, numbers.Costs.Threshold)) ? numbers : null;
    }

    /// <summary>A test that spares most problems the scaling of their matrices.</summary>
    private static bool IsSpread(params ReadOnlySpan<Schedule> data)
    {
        double least = double.PositiveInfinity, most = 0;
        foreach (Schedule schedule in data)
        {
            foreach (double value in schedule.Values.Data)
            {
                if (value == 0 || value >= Problem.NoLimit)
                    continue;
                least = Math.Min(least, Math.Abs(value));
                most = Math.Max(most, Math.Abs(value));
            }
        }
        return most >= Census.TypedBig || most >= Census.Apart * Census.Apart * least;
    }

    private void CountAmounts()
    {
        bool[] limits = Limits.RowsIn(problem.K1, problem.G, problem.F), rateLimits = Limits.RowsIn(problem.K2, problem.H);
        for (int i = 0; i < limits.Length; i++)
        {
            double spareSign = limits[i] ? 1 : Math.Sign(Stocks[i]?.Coefficient ?? 0);
            Count(Amounts, problem.Alpha, i, Scales.Of(K1, i), spareSign);
            Count(Amounts, problem.A, i, Scales.Of(K1, i) * problem.Horizon, spareSign);
        }
        for (int i = 0; i < rateLimits.Length; i++)
            Count(Amounts, problem.B, i, Scales.Of(K2, i) * problem.Horizon, rateLimits[i] ? 1 : 0);
    }

    private void CountCosts()
    {
        double costSign = problem.Sense == Sense.Minimize ? 1 : -1;
        ConeKind[] controls = ConeLists.Kinds(problem.K3), states = ConeLists.Kinds(problem.K4);
        for (int j = 0; j < controls.Length; j++)
        {
            double spareSign = controls[j] == ConeKind.Nonnegative ? costSign : 0;
            Count(Costs, problem.Gamma, j, Scales.Of(K3, j), spareSign);
            Count(Costs, problem.C, j, Scales.Of(K3, j) * problem.Horizon, spareSign);
        }
        for (int j = 0; j < states.Length; j++)
            Count(Costs, problem.D, j, Scales.Of(K4, j) * problem.Horizon, states[j] == ConeKind.Nonnegative ? costSign : 0);
    }

    /// <summary>Counts one line of a schedule. Only its values of the given sign can be spared.</summary>
    private static void Count(Census census, Schedule schedule, int line, double scale, double spareSign)
    {
        double[] values = schedule.Values.Data;
        for (int k = line; k < values.Length; k += schedule.Size)
            census.Add(values[k], scale, isNeeded: values[k] * spareSign <= 0);
    }
}
