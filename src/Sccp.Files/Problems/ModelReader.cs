using Sccp.Files.Documents;
using Sccp.Files.Formulas;
using Sccp.Files.Input;

namespace Sccp.Files.Problems;

/// <summary>Reads <c>kind: model</c>, through the same calls that build a <see cref="Model"/> in C#.</summary>
internal sealed class ModelReader
{
    private readonly ProblemContext context;
    private readonly string[] inHorizon;
    private readonly Model model;
    private readonly Scope scope;
    private readonly Evaluator formulas;

    /// <param name="context">The file.</param>
    /// <param name="inHorizon">The parameters that the horizon was worked out from.</param>
    public ModelReader(ProblemContext context, string[] inHorizon)
    {
        this.inHorizon = inHorizon;
        this.context = context;
        model = new(context.Horizon);
        scope = new()
        {
            Model = model,
            ReadSchedule = member => Schedule(member.Value, member.Key, Allowed.UpperLimit),
            ReadDate = date => context.Dates.Time(date, "the time"),
        };
        formulas = new(scope, Findings);
    }

    public static string[] Keys =>
        ["parameters", "controls", "states", "choices", "dynamics", "constraints", .. ObjectiveReader.Keys, "discount"];

    public static string[] LimitKeys => ["min", "max"];

    public static string[] StateKeys => ["initial", "final", .. LimitKeys, "cyclic"];

    private Fields Top => context.Top;

    private ValueReader Values => context.Values;

    private Findings Findings => context.Findings;

    public Formulation? Read()
    {
        // Formulas in t cannot be judged without a horizon.
        if (!context.HasHorizon)
            return null;
        foreach (Member parameter in Values.AnyMap(Top["parameters"], "'parameters'")?.Map.Members ?? [])
        {
            if (IsNew(parameter))
                scope.Parameters.Add(parameter.Key, new(parameter));
        }
        Declared[] controls = Declare("controls", "control", LimitKeys, name => model.Control(name));
        Declared[] states = Declare("states", "state", StateKeys, name => model.State(name));
        Declared[] choices = Declare("choices", "choice", LimitKeys, name => model.Choice(name));
        if (Top["discount"] is { } discount)
            formulas.Read(discount, value => model.Discount = value.Number ?? throw new ModelException("It must be a number."));
        scope.Discount = model.Discount;

        // Limits come before other formulas, whose convexity may rest on them.
        foreach (Declared variable in controls.Concat(states).Concat(choices))
            ReadLimits(variable);
        foreach (Declared state in states)
            ReadEnds(state);
        ReadDynamics(states);
        ReadConstraints();
        new ObjectiveReader(context, model, formulas).Read();
        CheckUnusedParameters();
        return context.HasErrors ? null : context.Formulate(model.Formulate);
    }

    /// <summary>The state that a key of 'dynamics' stands for: x, x', dx/dt or der(x).</summary>
    private static string StateOf(string key) => key switch
    {
        [.. var name, '\'' or '′'] => name,
        ['d', .. var name, '/', 'd', 't'] => name,
        ['d', 'e', 'r', '(', .. var name, ')'] => name,
        _ => key,
    };

    /// <summary>A value that is given, and is not a word for "none".</summary>
    private static Node? Given(Fields? fields, string key) =>
        fields?[key] is Scalar word && word.Text.Trim().ToLowerInvariant() is "none" or "free" or "unlimited" ? null : fields?[key];

    private bool IsNew(Member member)
    {
        string quoted = Spelling.Quote(member.Key);
        string? fault = member.Key switch
        {
            "t" or "integral" => $"The name {quoted} is taken. Choose another.",
            var name when !Lexer.IsName(name) => $"{quoted} cannot be a name in a formula. Use letters, digits and _, with a letter first.",
            var name when scope.Variables.ContainsKey(name) || scope.Parameters.ContainsKey(name) => $"{quoted} is declared twice.",
            _ => null,
        };
        if (fault is not null)
            Findings.Error(member.Place, fault);
        return fault is null;
    }

    /// <summary>The members of a map. A list may hold such maps, and items with no key, whose key is then null.</summary>
    private static IEnumerable<(Member? Named, Node Value)> Entries(Node? node) => node switch
    {
        null => [],
        Mapping map => map.Members.Select(member => ((Member?)member, member.Value)),
        Sequence list => list.Items.SelectMany(item => item is Mapping ? Entries(item) : [(null, item)]),
        _ => [(null, node)],
    };

    private Declared[] Declare(string key, string kind, string[] keys, Func<string, Expression> declare)
    {
        List<Declared> declared = [];
        foreach (var (named, value) in Entries(Top[key]))
        {
            if ((named?.Key ?? Values.Text(value, $"each {kind}")) is not { } name || !IsNew(named ?? new(name, value.Place, value)))
                continue;
            Fields? fields = named is null || value is Scalar { IsNull: true } ? null : Values.Map(value, $"the {kind} '{name}'", keys);
            declared.Add(new(name, named?.Place ?? value.Place, scope.Variables[name] = declare(name), fields));
        }
        return [.. declared];
    }

    private void ReadLimits(Declared variable)
    {
        ReadLimit(variable, "min", Allowed.LowerLimit, model.LimitBelow);
        ReadLimit(variable, "max", Allowed.UpperLimit, model.LimitAbove);
    }

    private void ReadLimit(Declared variable, string key, Allowed allowed, Action<Expression, Expression> require)
    {
        Node? node = Given(variable.Fields, key);
        if (node is Mapping && Schedule(node, key, allowed) is { } schedule)
            Limit(schedule);
        else if (node is not (null or Mapping))
            formulas.Read(node, value => Limit(formulas.Arithmetic.Whole(value)));

        void Limit(Expression limit)
        {
            if (limit.IsData && limit.Linear.Offset == (key == "min" ? double.NegativeInfinity : double.PositiveInfinity))
                return;
            require(variable.Variable, limit);
            if (limit.IsData)
                scope.Limit(variable.Variable, limit.Linear.Offset, isMaximum: key == "max");
        }
    }

    private void ReadEnds(Declared state)
    {
        if (Given(state.Fields, "initial") is { } initial)
            formulas.Read(initial, value => model.StartAt(state.Variable, formulas.Arithmetic.Whole(value)));
        if (Given(state.Fields, "final") is { } final)
            formulas.Read(final, value => model.EndAt(state.Variable, formulas.Arithmetic.Whole(value)));
        if (Values.Keyword(state.Fields?["cyclic"], "'cyclic'", "true", "false", "yes", "no") is "true" or "yes")
            model.Cycle(state.Variable);
    }

    private void ReadDynamics(Declared[] states)
    {
        Dictionary<string, Declared> byName = states.ToDictionary(state => state.Name);
        HashSet<string> missing = [.. byName.Keys];
        int errors = Findings.ErrorCount;
        bool hasStranger = false;
        Fields? dynamics = Values.AnyMap(Top["dynamics"], "'dynamics'");
        foreach (Member member in dynamics?.Map.Members ?? [])
        {
            if (byName.TryGetValue(StateOf(member.Key), out Declared? state))
            {
                missing.Remove(state.Name);
                formulas.Read(member.Value, rate => model.Derivative(state.Variable, formulas.Arithmetic.Whole(rate)));
                continue;
            }
            hasStranger = true;
            string remedy = scope.Variables.ContainsKey(StateOf(member.Key))
                ? "Move it to 'states'."
                : Spelling.Suggest(member.Key, byName.Keys);
            Findings.Error(member.Place, $"{Spelling.Quote(member.Key)} is not a state, so it has no dynamics. {remedy}".TrimEnd());
        }
        if (hasStranger || Top.IsMisspelt("dynamics") || (dynamics is null && Findings.ErrorCount > errors))
            return;
        foreach (Declared state in states.Where(state => missing.Contains(state.Name)))
        {
            string remedy = "Give its rate of change under 'dynamics', or make it a control or a choice.";
            Findings.Error(state.Place, $"The state '{state.Name}' has no dynamics. {remedy}");
        }
    }

    private void ReadConstraints()
    {
        foreach (var (named, value) in Entries(Top["constraints"]))
        {
            if (named is not null && (named.Key.Length == 0 || scope.Variables.ContainsKey(named.Key)))
                Findings.Error(named.Place, "A constraint needs a name that no variable has, since both have prices. Rename it.");
            else
                formulas.ReadConstraint(value, constraints => Require(constraints, named?.Key, new Formula(value).Text));
        }
    }

    private void Require(Constraint[] constraints, string? name, string text)
    {
        foreach (var (k, constraint) in constraints.Index())
        {
            if (name is null)
                model.AddOwn(constraint, Formula.OnOneLine(text));
            else
                model.Require(constraint, constraints.Length == 1 ? name : $"{name}[{k}]");
        }
    }

    /// <summary>A parameter that nothing uses is most likely a misspelt setting. Its formula is checked all the same.</summary>
    private void CheckUnusedParameters()
    {
        Parameter[] unused = [.. scope.Parameters.Values.Where(parameter => !parameter.IsBegun)];
        foreach (Parameter parameter in unused)
            formulas.ValueOf(parameter);
        foreach (Member member in unused.Select(parameter => parameter.Member))
        {
            if (!context.HasErrors && !inHorizon.Contains(member.Key))
                Findings.Warn(member.Place, $"Nothing uses the parameter '{member.Key}'.");
        }
    }

    private Steps? Schedule(Node node, string name, Allowed allowed)
    {
        var one = Parts.Extent.Of(1, $"'{name}' is a single number", Findings);
        Schedule? schedule = context.Schedules.Read(NumericFormulas.InSchedule((Mapping)node, formulas), name, one, allowed);
        return schedule is null ? default(Steps?) : Steps.Of(schedule, 0).Until(model.Horizon);
    }

    private sealed record Declared(string Name, Place Place, Expression Variable, Fields? Fields);
}
