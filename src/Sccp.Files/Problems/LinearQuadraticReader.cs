using Sccp.Files.Documents;
using Sccp.Files.Parts;

namespace Sccp.Files.Problems;

/// <summary>Reads <c>kind: lq</c>.</summary>
internal static class LinearQuadraticReader
{
    public static string[] Keys =>
    [
        "A", "B", "drift", "initial", "final", "H", "limit", "u_min", "u_max", "x_min", "x_max",
        "Q", "R", "final_Q", "target", "state_cost", "control_cost", "discount",
    ];

    public static Formulation? Read(ProblemContext context)
    {
        Fields top = context.Top;
        Extent states = new(context.Findings), controls = new(context.Findings), limits = new(context.Findings);
        if (top.Required("B") is { } given and (Sequence { Items: [] } or Scalar { IsNull: true }))
            context.Findings.Error(given.Place, "B is empty. Give it a row for each state and a column for each control.");
        if (top["H"] is null)
            top.Forbid("limit", "bounds H u, and there is no H. Add H, or remove 'limit'.");

        var model = new LinearQuadratic(context.Horizon, context.Matrix("B", states, controls) ?? SparseMatrix.Zero(0, 0))
        {
            A = context.Matrix("A", states, states),
            H = context.Matrix("H", limits, controls),
            Q = Weight(context, "Q", states),
            R = Weight(context, "R", controls),
            FinalQ = Weight(context, "final_Q", states),
            Initial = context.Schedules.Vector(top["initial"], "initial", states),
            Final = context.Schedules.Vector(top["final"], "final", states, Allowed.UpperLimit)?
                .Select(level => double.IsFinite(level) ? level : default(double?)).ToArray(),
            ControlMinimum = context.Schedule("u_min", controls, Allowed.LowerLimit),
            ControlMaximum = context.Schedule("u_max", controls, Allowed.UpperLimit),
            StateMinimum = context.Schedule("x_min", states, Allowed.LowerLimit),
            StateMaximum = context.Schedule("x_max", states, Allowed.UpperLimit),
            Discount = top.Number("discount") ?? 0,
            Drift = context.Schedule("drift", states),
            Limit = context.Schedule("limit", limits, Allowed.UpperLimit),
            Target = context.Schedule("target", states),
            StateCost = context.Schedule("state_cost", states),
            ControlCost = context.Schedule("control_cost", controls),
        };
        return context.HasErrors ? null : context.Formulate(model.Formulate);
    }

    /// <summary>A square matrix, for which one number stands for that multiple of the identity.</summary>
    private static SparseMatrix? Weight(ProblemContext context, string key, Extent order) => context.Top[key] is Scalar
        ? SparseMatrix.Diagonal([.. Enumerable.Repeat(context.Top.Number(key) ?? 0, order.Size ?? 0)])
        : context.Matrix(key, order, order);
}
