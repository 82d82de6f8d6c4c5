using Sccp.Problems;

namespace Sccp.Taming;

/// <summary>A state that one equality alone defines, as a buffer's balance does its level: r − GU − Coefficient × x − … = 0.</summary>
/// <param name="State">The state.</param>
/// <param name="Coefficient">Its entry of F in that row.</param>
/// <param name="IsSigned">Whether its cone keeps it from being negative. Otherwise it is free.</param>
internal sealed record Stock(int State, double Coefficient, bool IsSigned)
{
    /// <summary>For each row of K1, its stock if it has one.</summary>
    public static Stock?[] InRowsOf(Problem problem)
    {
        ConeKind[] rows = ConeLists.Kinds(problem.K1), states = ConeLists.Kinds(problem.K4);
        var stocks = new Stock?[rows.Length];
        for (int j = 0; j < states.Length; j++)
        {
            int[] equalities = Array.FindAll([.. problem.F.RowsOf(j)], row => rows[row] == ConeKind.Zero);
            if (states[j] is ConeKind.Nonnegative or ConeKind.Free && equalities is [int own])
                stocks[own] ??= new(j, problem.F[own, j], states[j] == ConeKind.Nonnegative);
        }
        return stocks;
    }
}
