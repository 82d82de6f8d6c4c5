using Sccp.Certificates;
using Sccp.Conic;
using Sccp.Preparation;

namespace Sccp.Methods.Meshes;

/// <summary>How exactly the programs of a problem are solved, in the prepared problem's units.</summary>
/// <param name="Whole">The goal of a program that may use the whole of the gap that was asked.</param>
/// <param name="Allowance">The residual that will do on the side of a program that is not offered to the verifier.</param>
internal readonly record struct Accuracy(Goal Whole, double Allowance)
{
    /// <summary>A run that misses its goal by no more than this factor is not tried again.</summary>
    public const double Tolerated = 4;

    /// <summary>Residuals as a share of the gap: so small that what they are worth is lost in it.</summary>
    private const double ResidualPerGap = 1e-5;

    /// <summary>Rounding rules out smaller residuals as a habit, and the verifier would often refuse larger ones.</summary>
    private const double LeastResidual = 1e-11, MostResidual = 1e-9;

    /// <summary>The side that is not offered only shows how near the optimum is, for which a hundredth of the gap will do.</summary>
    private const double AllowancePerGap = 1e-2, MostAllowance = 1e-7;

    /// <summary>The least gaps that a run reliably reaches.</summary>
    private const double LeastAbsoluteGap = 1e-11, LeastRelativeGap = 1e-12;

    /// <summary>A given partition is solved to the gap that the manual states, and with residuals below it.</summary>
    private const double PartitionGap = 1e-9, PartitionResidual = 1e-10;

    public double Residual => Whole.Feasibility;

    /// <summary>The goal of a partition that is solved for its own sake.</summary>
    public Goal PartitionGoal => Whole with { AbsoluteGap = LeastRelativeGap, RelativeGap = PartitionGap };

    /// <summary>The accuracy that suits a target.</summary>
    public static Accuracy For(Target target, PreparedProblem problem)
    {
        double absolute = target.Absolute / problem.ValueUnit, gap = Math.Max(target.Relative, absolute);
        double residual = Math.Clamp(ResidualPerGap * gap, LeastResidual, MostResidual);
        return new(new(residual, absolute, target.Relative, problem.Offset), Math.Min(AllowancePerGap * gap, MostAllowance));
    }

    /// <summary>This accuracy, raised for a partition that is solved for its own sake.</summary>
    public Accuracy ForPartition() => new(Whole with { Feasibility = PartitionResidual }, Allowance: 0);

    /// <summary>The goal of a program whose own gap may be a share of the target.</summary>
    public Goal GoalAt(double share) => Whole with
    {
        AbsoluteGap = Math.Max(share * Whole.AbsoluteGap, LeastAbsoluteGap),
        RelativeGap = Math.Max(share * Whole.RelativeGap, LeastRelativeGap),
    };
}
