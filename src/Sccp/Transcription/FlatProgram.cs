using Sccp.Conic;
using Sccp.Preparation;

namespace Sccp.Transcription;

/// <summary>
/// CP1 on an even partition, for another solver: optimise Cost'v + Constant subject to A v = B and v ∈ Cones. It is in the user's own
/// units, and in difference form, so that its size is linear in the number of intervals.
/// </summary>
internal sealed record FlatProgram(Sense Sense, double Constant, double[] Cost, SparseMatrix A, double[] B, Cone[] Cones)
{
    /// <exception cref="InsufficientMemoryException">The program would not fit in memory.</exception>
    public static FlatProgram Of(Problem problem, int intervals)
    {
        var data = ProblemData.Of(problem, timeUnit: 1);
        var mesh = Mesh.Even(new(data), intervals);
        using var context = new SolveContext(1, default);
        var stages = new Segment([new(null, new(0, mesh[0].Time, 0, 0)), .. mesh.PlanStages(finalWeight: 0)]);
        ConicProgram program = new StagedProgram(new(data, mesh.Timeline), context, mesh.Count, null, stages).Program;
        double[] cost = problem.Sense == Sense.Maximize ? program.C : Array.ConvertAll(program.C, weight => 0 - weight);
        var matrix = SparseMatrix.FromEntries(program.Rows, program.Columns, program.Entries());
        return new(problem.Sense, problem.Constant, cost, matrix, program.B, [.. program.Cones]);
    }
}
