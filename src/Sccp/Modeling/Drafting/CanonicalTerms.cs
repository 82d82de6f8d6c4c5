using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>Names the parts of a problem that came as matrices: u1, u2, … and x1, x2, …, and rows such as K2[0].</summary>
internal static class CanonicalTerms
{
    /// <summary>The legend of a problem that is solved as it stands.</summary>
    public static Legend Describe(Problem problem)
    {
        Legend legend = DescribeColumns(problem);
        foreach (ConstraintGroup group in (ReadOnlySpan<ConstraintGroup>)[K1, K2])
        {
            foreach (var (start, cone) in problem.Blocks(group))
            {
                for (int row = start; row < start + cone.Size; row++)
                {
                    legend[group].Add(Label(new(group, row)));
                    Price(legend, problem, new(group, row), cone, row);
                }
            }
        }
        return legend;
    }

    /// <summary>A legend with the variables and the objective, but no rows yet.</summary>
    public static Legend DescribeColumns(Problem problem)
    {
        var legend = new Legend(FormulationKind.Canonical) { Constant = problem.Constant };
        legend.Rates.AddRange(Enumerable.Range(1, problem.ControlCount).Select(j => $"u{j}"));
        legend.Levels.AddRange(Enumerable.Range(0, problem.StateCount).Select(i => new Level($"x{i + 1}", i)));
        legend[K3].AddRange(legend.Rates.Select(name => new Label(name, Role.Variable)));
        legend[K4].AddRange(legend.Levels.Select(level => new Label(level.Name, Role.Variable)));
        Charge[] charges =
        [
            new("controls", Affine.Weighted(problem.Gamma, Quantity.Rate)),
            new("running totals", Affine.Weighted(problem.C, Quantity.Total)),
            new("states", Affine.Weighted(problem.D, Quantity.State)),
        ];
        legend.Charges.AddRange(charges.Where(charge => !charge.Linear.IsZero));
        return legend;
    }

    public static Label Label(ConstraintId row) => new(row.ToString(), Role.Constraint);

    /// <summary>Lets the user ask for the price of a row, which stands at <paramref name="place"/> in the problem that is solved.</summary>
    public static void Price(Legend legend, Problem problem, ConstraintId row, Cone cone, int place)
    {
        if (row.Group == K1)
            legend.Stocks.Add(new(row.ToString(), place));
        else if (cone.Kind == ConeKind.Nonnegative)
            legend.Resources.Add(new(row.ToString(), place, Form(problem, row)));
    }

    /// <summary>One row of r − GU − Fx or of b − Hu.</summary>
    public static Affine Form(Problem problem, ConstraintId id) => id.Group == K1
        ? Affine.Of(
            Affine.Row(problem.G, id.Row, Quantity.Total, -1).Concat(Affine.Row(problem.F, id.Row, Quantity.State, -1)),
            Steps.Of(problem.Alpha, id.Row).AsLimit(),
            Steps.Of(problem.A, id.Row))
        : Affine.Of(Affine.Row(problem.H, id.Row, Quantity.Rate, -1), Steps.Of(problem.B, id.Row).AsLimit());
}
