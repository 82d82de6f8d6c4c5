using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>What the controls and constraints of a plan's flow do, which decides the shapes that they and their prices need.</summary>
internal sealed class Roles(Law flow)
{
    private readonly HashSet<int> driving = [.. flow.Rates.SelectMany(ControlsOf)];

    /// <summary>The controls that move no state but share a constraint with one that moves, as the epigraph of |x| does.</summary>
    public bool[] Followers()
    {
        HashSet<int> beside = [.. flow.Constraints.Where(HasMovingState).SelectMany(ControlsOf)];
        return [.. Enumerable.Range(0, flow.Controls).Select(j => beside.Contains(j) && !driving.Contains(j))];
    }

    /// <summary>
    /// For each row, whether its price follows a costate or a state. The price of a limit on states alone drives a costate.
    /// </summary>
    public bool[] PricesThatFollow() =>
    [
        .. flow.Constraints.SelectMany(constraint => Enumerable.Repeat(ControlsOf(constraint).Any(), constraint.Rows.Length)),
        .. flow.Squares.Select(_ => true),
    ];

    /// <summary>
    /// The constraints whose prices may have impulses: those that limit moving states, alone or through controls that neither move a state
    /// nor cost anything.
    /// </summary>
    public int[] Impulsive()
    {
        HashSet<int> felt = [.. driving, .. ControlsOf(flow.Cost), .. flow.Squares.SelectMany(ControlsOf)];
        ILookup<int, int> holding = flow.Constraints
            .SelectMany((constraint, index) => ControlsOf(constraint).Select(control => (control, index)))
            .ToLookup(pair => pair.control, pair => pair.index);

        // A control that shares a constraint with a felt one passes that constraint's price on, so it is felt too.
        var pending = new Queue<int>(felt);
        while (pending.TryDequeue(out int control))
        {
            foreach (int other in holding[control].SelectMany(index => ControlsOf(flow.Constraints[index])).Where(felt.Add))
                pending.Enqueue(other);
        }
        HashSet<int> found = [.. Enumerable.Range(0, flow.Constraints.Length)
            .Where(index => HasMovingState(flow.Constraints[index]) && !ControlsOf(flow.Constraints[index]).Any(felt.Contains))];
        pending = new(found);
        while (pending.TryDequeue(out int index))
        {
            foreach (int other in ControlsOf(flow.Constraints[index]).SelectMany(control => holding[control]).Where(found.Add))
                pending.Enqueue(other);
        }
        return [.. found.Order()];
    }

    private static IEnumerable<int> ControlsOf(PathForm form) =>
        form.Terms.Where(term => term.IsOfControl).Select(term => term.Unknown.Index);

    private static IEnumerable<int> ControlsOf(PathConstraint constraint) => constraint.Rows.SelectMany(ControlsOf);

    private bool HasMovingState(PathConstraint constraint) => constraint.Rows.SelectMany(row => row.Terms).Any(term =>
        term.IsOfState && flow.Rates[term.Unknown.Index] is not { Terms: [], Offset.IsZero: true });
}
