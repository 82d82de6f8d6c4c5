using Sccp.Certificates;
using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Methods.Repair;

/// <summary>
/// Covers what a buffer still lacks when no small relative change of the rates will do, as beside an instant transfer that dwarfs them.
/// The buffer takes more from an activity that needs nothing but spare capacity, or else gives less to one that draws on it, which
/// passes the shortfall on.
/// </summary>
internal sealed class ShortfallCover(ProblemReading data)
{
    private readonly Problem problem = data.Problem;
    private readonly SparseMatrix flows = data.Problem.G.Transpose(), uses = data.Problem.H.Transpose();
    private readonly ConeKind[] controls = ConeLists.Kinds(data.Problem.K3), capacities = ConeLists.Kinds(data.Problem.K2);

    /// <summary>Changes one rate so that a row of G takes so much less, within the limits b. Returns whether some rate would do.</summary>
    public bool Apply(int row, double excess, Span<double> rates, ReadOnlySpan<double> b)
    {
        foreach (bool raising in (ReadOnlySpan<bool>)[true, false])
        {
            for (int e = flows.Starts[row]; e < flows.Starts[row + 1]; e++)
            {
                int j = flows.Indices[e];
                double before = rates[j], after = before - excess / flows.Values[e];
                bool isPlainSupply = problem.G.RowsOf(j).Length == 1 && data.LargestWeight[j] < DataScale.Big;
                if (controls[j] != ConeKind.Nonnegative || !(raising ? after > before && isPlainSupply : after < before && after >= 0))
                    continue;
                rates[j] = after;
                if (KeepsCapacities(j, after - before, rates, b))
                    return true;
                rates[j] = before;
            }
        }
        return false;
    }

    private bool KeepsCapacities(int control, double change, ReadOnlySpan<double> rates, ReadOnlySpan<double> b)
    {
        for (int e = problem.H.Starts[control]; e < problem.H.Starts[control + 1]; e++)
        {
            int i = problem.H.Indices[e];
            if (capacities[i] != ConeKind.Nonnegative || (change * problem.H.Values[e] > 0 && uses.ColumnDot(i, rates) > b[i]))
                return false;
        }
        return true;
    }
}
