using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>Reads the solution of a <see cref="LocalProblem.Dual"/> as prices.</summary>
internal static class PriceReading
{
    /// <param name="problem">The localised problem.</param>
    /// <param name="plans">Its problem of the plan.</param>
    /// <param name="found">The solution of that problem's dual.</param>
    public static DynamicPrices Of(DynamicProblem problem, LocalProblem plans, StageReading found)
    {
        int[] firstRows = new int[problem.Constraints.Length + 1];
        for (int c = 0; c < problem.Constraints.Length; c++)
            firstRows[c + 1] = firstRows[c] + problem.Constraints[c].Rows.Length;
        int[] impulsive = new Roles(plans.Flow).Impulsive();
        int[] rows = [.. impulsive.SelectMany(c => Enumerable.Range(firstRows[c], problem.Constraints[c].Rows.Length))];

        List<RowImpulse> impulses = [];
        Dictionary<double, double[]> events = [];
        foreach ((StepKind kind, Window when, double[] masses) in found.Instants)
        {
            if (kind == StepKind.Event)
                events[when.From] = masses;
            for (int k = 0; kind == StepKind.Impulses && k < rows.Length; k++)
            {
                if (masses[k] != 0)
                    impulses.Add(new(when.From, when.Side, rows[k], masses[k]));
            }
        }
        return new(found.States, found.Controls, [.. impulses], new PointEvents(problem).Multipliers(events));
    }
}
