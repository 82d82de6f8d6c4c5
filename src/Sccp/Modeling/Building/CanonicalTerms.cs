using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>Names the parts of a problem that came as matrices: u1, u2, … and x1, x2, …, and rows such as K2[0].</summary>
internal static class CanonicalTerms
{
    /// <summary>The symbols of a problem that is solved as it stands.</summary>
    public static SymbolTable Describe(Problem problem)
    {
        SymbolTable symbols = DescribeColumns(problem);
        foreach (ConstraintGroup group in (ReadOnlySpan<ConstraintGroup>)[K1, K2])
        {
            foreach (var (start, cone) in problem.Blocks(group))
            {
                for (int row = start; row < start + cone.Size; row++)
                {
                    symbols[group].Add(Label(new(group, row)));
                    Price(symbols, problem, new(group, row), cone, row);
                }
            }
        }
        return symbols;
    }

    /// <summary>A table with the variables and the objective, but no rows yet.</summary>
    public static SymbolTable DescribeColumns(Problem problem)
    {
        var symbols = new SymbolTable(FormulationKind.Canonical) { Constant = problem.Constant };
        symbols.Rates.AddRange(Enumerable.Range(1, problem.ControlCount).Select(j => $"u{j}"));
        symbols.Levels.AddRange(Enumerable.Range(0, problem.StateCount).Select(i => new Level($"x{i + 1}", i)));
        symbols[K3].AddRange(symbols.Rates.Select(name => new Label(name, Role.Variable)));
        symbols[K4].AddRange(symbols.Levels.Select(level => new Label(level.Name, Role.Variable)));
        Charge[] charges =
        [
            new("controls", Affine.Weighted(problem.Gamma, Quantity.Rate)),
            new("running totals", Affine.Weighted(problem.C, Quantity.Total)),
            new("states", Affine.Weighted(problem.D, Quantity.State)),
        ];
        symbols.Charges.AddRange(charges.Where(charge => !charge.Linear.IsZero));
        return symbols;
    }

    public static Label Label(ConstraintId row) => new(row.ToString(), Role.Constraint);

    /// <summary>Lets the user ask for the price of a row, which stands at <paramref name="place"/> in the problem that is solved.</summary>
    public static void Price(SymbolTable symbols, Problem problem, ConstraintId row, Cone cone, int place)
    {
        if (row.Group == K1)
            symbols.Stocks.Add(new(row.ToString(), place));
        else if (cone.Kind == ConeKind.Nonnegative)
            symbols.Resources.Add(new(row.ToString(), place, Form(problem, row)));
    }

    /// <summary>One row of r − GU − Fx or of b − Hu.</summary>
    public static Affine Form(Problem problem, ConstraintId id) => id.Group == K1
        ? Affine.Of(
            Affine.Row(problem.G, id.Row, Quantity.Total, -1).Concat(Affine.Row(problem.F, id.Row, Quantity.State, -1)),
            Steps.Of(problem.Alpha, id.Row).AsLimit(),
            Steps.Of(problem.A, id.Row))
        : Affine.Of(Affine.Row(problem.H, id.Row, Quantity.Rate, -1), Steps.Of(problem.B, id.Row).AsLimit());
}
