using Sccp.Conic.Narrow;
using Sccp.Problems;

namespace Sccp.Methods.Narrow;

/// <summary>
/// A linear problem whose states may decay, with choices and conditions, as a staged program. On whole intervals it is the
/// restriction to steps, and on halved ones the relaxation whose multipliers are prices: see <see cref="StageLaws"/>.
/// </summary>
internal sealed class DynamicStages
{
    private readonly DynamicProblem problem;
    private readonly Dictionary<PiecewisePolynomial, PerStage> data = [];

    public DynamicStages(DynamicProblem problem, double[] nodes, bool isRelaxed)
    {
        this.problem = problem;
        bool[] jumps = Jumps(problem, nodes);
        Grid = new(nodes, i => jumps[i], _ => isRelaxed);
        Model = new(Grid.Count);
        int[] states = [.. Enumerable.Range(0, problem.States.Length)];
        PerStage[] decays = Array.ConvertAll(states, i => Coefficient(problem.States[i].Rate, Unknown.State(i)).Times(-1));
        PerStage[] holdingCosts = Array.ConvertAll(states, i => Coefficient(problem.RunningCost, Unknown.State(i)));
        Laws = isRelaxed
            ? StageLaws.OfMoments(Grid, decays, holdingCosts, problem.Discount)
            : StageLaws.OfSteps(Grid, decays, holdingCosts, problem.Discount);

        Controls = AddControls();
        Levels = Array.ConvertAll(states, AddLevels);
        Choices = [.. Enumerable.Range(0, problem.Choices.Length).Select(AddChoice)];
        Starts = Array.ConvertAll(states, AddStart);
        Equations = Array.ConvertAll(states, AddEquation);
        Constraints = Array.ConvertAll(problem.Constraints, AddConstraint);
        Conditions = Array.ConvertAll(problem.Conditions, AddCondition);
    }

    public StageGrid Grid { get; }

    public StageLaws Laws { get; }

    public StageModel Model { get; }

    /// <summary>The variable for each control's amount.</summary>
    public int[] Controls { get; }

    /// <summary>For each state, the variable of each of its laws.</summary>
    public int[][] Levels { get; }

    public int[] Choices { get; }

    /// <summary>For each state whose start is free, the choice that stands for it.</summary>
    public int?[] Starts { get; }

    /// <summary>The row of each state's equation.</summary>
    public int[] Equations { get; }

    /// <summary>For each constraint, its row. One on levels has a row for each of their laws.</summary>
    public int[][] Constraints { get; }

    /// <summary>For each condition, its row and the one stage in which that is on.</summary>
    public (int Row, int Stage)[] Conditions { get; }

    public static bool LimitsLevels(PathConstraint constraint) =>
        Array.Exists(constraint.Rows[0].Terms, term => term.Unknown.Kind == UnknownKind.State);

    /// <summary>An unknown's coefficient in a form, over all its terms.</summary>
    public PerStage Coefficient(PathForm form, Unknown unknown) => form.Terms.Where(term => term.Unknown == unknown)
        .Aggregate((PerStage)0, (sum, term) => sum.Plus(Read(term.Coefficient)));

    /// <summary>A node needs a stage of its own if a lump comes there, or a limit on levels changes.</summary>
    private static bool[] Jumps(DynamicProblem problem, double[] nodes)
    {
        var limits = problem.Constraints.Where(LimitsLevels).Select(constraint => constraint.Rows[0]);
        var changes = limits.SelectMany(row => row.Terms.Select(term => term.Coefficient).Append(row.Offset))
            .SelectMany(datum => datum.Times)
            .Where(time => time < problem.Horizon);
        bool[] jumps = new bool[nodes.Length];
        foreach (double time in changes.Concat(problem.Lumps.Select(lump => lump.Time)))
            jumps[Array.BinarySearch(nodes, time)] = true;
        return jumps;
    }

    private static bool IsStart(PointTerm term) => term.Unknown.Kind == UnknownKind.State && term.Time == 0;

    private PerStage Read(PiecewisePolynomial datum)
    {
        if (!data.TryGetValue(datum, out PerStage values))
            data[datum] = values = Grid.Read(datum);
        return values;
    }

    /// <summary>The stage at whose end a point term reads its state.</summary>
    private int StageOf(PointTerm term) =>
        term.Side == ImpulseSide.After ? TimeAxis.AtOrBefore(Grid.Times, term.Time) - 1 : TimeAxis.StrictlyBefore(Grid.Times, term.Time);

    private double PointCost(Func<PointTerm, bool> matches) => problem.PointCost.Terms.Where(matches).Sum(term => term.Coefficient);

    private int[] AddControls()
    {
        PerStage lower = Grid.WhileFlowing(double.NegativeInfinity), upper = Grid.WhileFlowing(double.PositiveInfinity), worth = Laws.Worth;
        var costs = problem.Controls.Select((_, j) => Coefficient(problem.RunningCost, Unknown.Control(j)).Times(worth));
        return [.. costs.Select(cost => Model.Add(new StageVariable(VariableKind.Flow, cost, lower, upper)))];
    }

    private int[] AddLevels(int state)
    {
        LevelLaw[] laws = Laws.States[state].Levels;
        foreach (PointTerm term in problem.PointCost.Terms.Where(term => term.Unknown == Unknown.State(state) && !IsStart(term)))
            laws[0].Cost[StageOf(term)] += term.Coefficient;
        return
        [
            .. laws.Select((law, n) => Model.Add(new StageVariable(
                VariableKind.Level, law.Cost, Where(n, double.NegativeInfinity, 0), Where(n, double.PositiveInfinity, 0)))),
        ];
    }

    /// <summary>A datum in the stages where the n-th law has a variable, and another value in the rest.</summary>
    private PerStage Where(int n, PerStage datum, double otherwise)
    {
        if (n == 0)
            return datum;
        double[] values = new double[Grid.Count];
        for (int k = 0; k < values.Length; k++)
            values[k] = Grid.Kinds[k] == StageKind.FirstHalf ? datum[k] : otherwise;
        return values;
    }

    private int AddChoice(int choice)
    {
        PerStage running = Grid.Amounts(Coefficient(problem.RunningCost, Unknown.Choice(choice)));
        double cost = PointCost(term => term.Unknown == Unknown.Choice(choice));
        for (int k = 0; k < Grid.Count; k++)
            cost += running[k] * Laws.Worth[k];
        return AddFreeChoice(cost);
    }

    private int? AddStart(int state) =>
        problem.States[state].Initial is null ? AddFreeChoice(PointCost(term => IsStart(term) && term.Unknown.Index == state)) : null;

    private int AddFreeChoice(double cost) =>
        Model.Add(new StageVariable(VariableKind.Choice, cost, double.NegativeInfinity, double.PositiveInfinity));

    /// <summary>A form's terms in controls and choices, as amounts in each stage, times a factor.</summary>
    private IEnumerable<StageTerm> Flows(PathForm form, PerStage factor) =>
        form.Terms.Where(term => term.Unknown.Kind != UnknownKind.State).Select(term => term.Unknown.Kind == UnknownKind.Control
            ? new StageTerm(Controls[term.Unknown.Index], Read(term.Coefficient).Times(factor))
            : new StageTerm(Choices[term.Unknown.Index], Grid.Amounts(Read(term.Coefficient)).Times(factor)));

    private int AddEquation(int state)
    {
        var (gain, laws) = Laws.States[state];
        List<StageTerm> terms = [.. Flows(problem.States[state].Rate, gain.Times(-1))];
        foreach (var (level, law) in Levels[state].Zip(laws))
            terms.AddRange(new(level, law.Own), new(level, ((PerStage)law.Carried).Times(-1), OfStageBefore: true));
        double[] lumps = new double[Grid.Count];
        lumps[0] = problem.States[state].Initial ?? 0;
        foreach (Lump lump in problem.Lumps.Where(lump => lump.State == state))
            lumps[TimeAxis.AtOrBefore(Grid.Times, lump.Time) - 1] += lump.Amount;
        if (Starts[state] is { } start)
            terms.Add(new(start, Grid.Only(stage: 0, -1, otherwise: 0)));
        PerStage supply = Grid.Amounts(Read(problem.States[state].Rate.Offset)).Times(gain).Plus(lumps);
        return Model.Add(new StageRow([.. terms], supply, IsEquality: true));
    }

    private int[] AddConstraint(PathConstraint constraint)
    {
        PathForm form = constraint.Rows[0];
        bool isEquality = constraint.Cone.Kind == ConeKind.Zero;
        if (!LimitsLevels(constraint))
            return [Model.Add(new StageRow([.. Flows(form, -1)], Grid.Amounts(Read(form.Offset)), isEquality))];

        // Constraints do not hold after a lump at the horizon.
        PerStage limit = Read(form.Offset);
        if (Grid.Kinds[^1] == StageKind.Jump)
            limit = limit.Plus(Grid.Only(Grid.Count - 1, double.PositiveInfinity, otherwise: 0));
        int[] rows = new int[Levels[0].Length];
        for (int n = 0; n < rows.Length; n++)
        {
            var terms = form.Terms.Select(term => new StageTerm(VariableOf(term.Unknown, n), Read(term.Coefficient).Times(-1)));
            rows[n] = Model.Add(new StageRow([.. terms], Where(n, limit, double.PositiveInfinity), isEquality));
        }
        return rows;
    }

    private int VariableOf(Unknown unknown, int law = 0) =>
        unknown.Kind == UnknownKind.State ? Levels[unknown.Index][law] : Choices[unknown.Index];

    private (int Row, int Stage) AddCondition(PointConstraint condition)
    {
        List<StageTerm> terms = [];
        double limit = condition.Rows[0].Offset;
        int stage = 0;
        foreach (PointTerm term in condition.Rows[0].Terms)
        {
            int state = term.Unknown.Index;
            if (!IsStart(term))
            {
                terms.Add(new(VariableOf(term.Unknown), -term.Coefficient));
                stage = term.Unknown.Kind == UnknownKind.State ? StageOf(term) : stage;
                continue;
            }
            var lumps = problem.Lumps.Where(lump => lump.State == state && lump.Time == 0 && term.Side == ImpulseSide.After);
            limit += term.Coefficient * ((problem.States[state].Initial ?? 0) + lumps.Sum(lump => lump.Amount));
            if (Starts[state] is { } start)
                terms.Add(new(start, -term.Coefficient));
        }
        PerStage limits = Grid.Only(stage, limit, otherwise: double.PositiveInfinity);
        return (Model.Add(new StageRow([.. terms], limits, condition.Cone.Kind == ConeKind.Zero)), stage);
    }
}
