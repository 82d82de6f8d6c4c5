using System.Text.Json.Nodes;

namespace Sccp.Files.Tests;

/// <summary>Holds models, as people type them, to optima that are known in closed form.</summary>
public sealed class ModelFileTests : Folder
{
    private const string Integrator = "controls: {u: {}}\nstates: {x: {initial: 0}}\ndynamics: {x: u}\n";

    private const string Sized = """
        kind: model
        horizon: 4
        controls: {make: {min: 0, max: size}}
        states: {stock: {initial: 0, min: 0}}
        choices: {size: {min: 0}}
        dynamics: {stock: make - 0.1 * stock}
        constraints: {order: stock(T) >= 3}
        minimize: size + integral(make^2)
        """;

    private static readonly SolverOptions Tight = new() { Gap = 1e-6, Threads = 1 };

    public static TheoryData<string, string, double> Problems => new()
    {
        {
            "Hager's regulator, with its cross term",
            "horizon: 1\ncontrols: [u]\nstates: {x: {initial: 1}}\ndynamics: {x': x/2 + u}\nminimize: 0.5 * integral(u*u + x*u + 5/4*x²)",
            Math.Tanh(1) / 2
        },
        {
            "the shortest path, on a horizon that is a formula",
            "parameters: {a: 3/2}\nhorizon: 2*a\ncontrols: u\nstates: {y: {initial: 0, final: 4}}\ndynamics: {dy/dt: u(t)}\n"
                + "minimise: integral(sqrt(1 + u**2))",
            5
        },
        { "a budget on an integral", $"horizon: 4\n{Integrator}constraints: [integral(u^2) <= 9]\nmaximize: x(T)", 6 },
        { "a budget on part of the horizon", $"horizon: 2\n{Integrator}constraints:\n- integral(u, 0, 1) = 3\nminimize: integral(u^2)", 9 },
        { "a price that varies smoothly", $"horizon: pi\n{Integrator}minimize: integral(u^2 - 2 * sin(t) * u)", -Math.PI / 2 },
        {
            "a coefficient that varies smoothly",
            "horizon: 1\ncontrols: [u]\nstates: {x: {initial: 0, final: 1}}\ndynamics: {x: t * u}\nminimize: integral(u^2)",
            3
        },
        {
            "a discount written into the integrand",
            $"horizon: 1\n{Integrator}constraints: [x(1) == 1]\nminimize: integral(exp(-t) * u^2)",
            1 / (Math.E - 1)
        },
        {
            "eating a cake",
            "horizon: 2\ndiscount: 0.5\ncontrols: {c: {}}\nstates: {cake: {initial: 1, min: 0}}\ndynamics: {cake: -c}\n"
                + "maximize: integral(2 * sqrt(c))",
            2 * Math.Sqrt(1 - Math.Exp(-2))
        },
        {
            "a temperature called T",
            "horizon: 1\ncontrols: {q: {min: 0, max: 2}}\nstates: {T: {initial: 1}}\ndynamics: {T: q - T}\nmaximize: T(T)",
            2 - 1 / Math.E
        },
        {
            "the least peak, as a choice",
            "horizon: 2\ncontrols: [u]\nstates: {x: {initial: 0, final: 1}, v: {initial: 0, final: 0}}\nchoices: [peak]\n"
                + "dynamics: {x: v, v: u}\nconstraints: ['|u| ≤ peak']\nminimize: peak",
            1
        },
        {
            "a cycle that follows a wave",
            "horizon: 2 * pi\ncontrols: [u]\nstates: {x: {cyclic: true}}\ndynamics: {x: u}\nminimize: integral((x - cos(t))^2 + u^2)",
            Math.PI / 2
        },
        {
            "a demand joined by lines, and a schedule that multiplies",
            "horizon: 2\nparameters:\n  demand: {times: [0, T/2, T], values: [0, 3, 0], interpolate: linear}\n"
                + "  yield: {times: [0, 1], values: [1, 1/2]}\ncontrols: [u]\nconstraints: [yield * u >= demand]\nminimize: integral(u)",
            1.5 + 3
        },
        { "a smooth factor in a limit", "horizon: 1\ncontrols: [u]\nconstraints: [(1 + t) * u <= 1]\nmaximize: integral(u)", Math.Log(2) },
        { "a ball to end in", $"horizon: 1\n{Integrator}constraints: [norm(x(T) - 5, 3) <= 5]\nminimize: integral(u^2)", 1 },
        { "a tie to a later level", $"horizon: 2\n{Integrator}constraints: [-1 <= u <= 1, x <= x(T) / 2 + 0.25]\nmaximize: x(1)", 0.5 },
        { "a cube of what is not negative", "horizon: 2\ncontrols: {u: {min: 0}}\nminimize: integral(u^3 - 3 * u)", -4 },
        { "a reciprocal and a square over it", "horizon: 1\ncontrols: {u: {min: 0}, v: {min: 2}}\nminimize: integral(u + 5/u + v^2/u)", 6 },
        { "an entropy", "horizon: 1\ncontrols: [u]\nminimize: integral(u * log(u))", -1 / Math.E },
        { "a revenue", "horizon: 1\ncontrols: [q]\nmaximize: integral((4 - q) * q) + 1", 5 },
        {
            "a geometric mean",
            "horizon: 1\ncontrols: {k: {min: 0}, l: {min: 0}}\nconstraints: [k + 4*l <= 4]\nmaximize: integral(sqrt(k * l))",
            1
        },
    };

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_model_reaches_its_optimum_and_its_file_proves_it(string name, string model, double optimum)
    {
        Result result = Solved($"kind: model\n{model}");

        double slack = 1e-7 * Math.Abs(optimum);
        Assert.True(result.Solution.LowerBound - slack <= optimum && optimum <= result.Solution.UpperBound + slack, $"{name}: {result}");
        Assert.Equal(result.Objective.Value, result.Costs.Sum(term => term.Value), 1e-6 * Math.Abs(optimum));
    }

    [Fact]
    public void A_separated_model_keeps_steps_and_format_1_unless_a_degree_is_asked_for()
    {
        const string Model = $"kind: model\nhorizon: 1\n{Integrator}constraints: [x(T) == 1]\nminimize: integral(u^2 + x^2)";
        Result steps = Solved(Model);
        Assert.True(steps.Formulation.IsSeparated);
        Assert.Equal(1, (int)Saved()["format"]);
        Assert.Null(Saved()["plan"]["rate_shapes"]);

        Result curved = Solved(Model, Tight with { Degree = 3 });
        Assert.Equal(2, (int)Saved()["format"]);
        Assert.Equal(1 / Math.Tanh(1), curved.Objective.Value, 2e-6);
        Assert.Equal(Math.Cosh(0.3) / Math.Sinh(1), curved.Rates["u"].At(0.3), 1e-3);
        Assert.InRange(curved.Solution.Intervals, 1, steps.Solution.Intervals / 10);
    }

    [Theory]
    [InlineData("plan.choices.size", "the choice 'size'")]
    [InlineData("plan.rate_shapes.make.0.0", "the rate 'make'")]
    [InlineData("plan.levels.stock.1", "the level 'stock'")]
    [InlineData("dynamic.primal.chosen.0", "")]
    [InlineData("dynamic.primal.controls.0.coefficients.0", "")]
    [InlineData("dynamic.dual.multipliers.1", "")]
    public void A_file_with_one_number_changed_is_refused(string path, string fault)
    {
        Formulation formulation = Solved(Sized).Formulation;
        JsonNode file = Saved();
        JsonNode number = path.Split('.').Aggregate(file, (node, key) => int.TryParse(key, out int k) ? node[k] : node[key]);
        number.ReplaceWith((double)number + 0.05);

        Verification found = SolutionFile.Read(Save("s.json", file.ToJsonString())).Verify(formulation);
        Assert.Contains(found.Faults, text => text.Contains(fault, StringComparison.Ordinal));
    }

    [Fact]
    public void A_replan_keeps_the_choices_and_is_stored_whole()
    {
        Result first = Solved(Sized);
        Result rest = first.Formulation.Replan(1.5, new Dictionary<string, double> { ["stock"] = 1.4 }, first).Solve(Tight);
        SolutionFile.Write(PathOf("s.json"), rest);

        Assert.Empty(SolutionFile.Read(PathOf("s.json")).Verify(first.Formulation).Faults);
        Assert.Equal(first.Choices["size"], rest.Choices["size"]);
        Assert.Equal(1.4, rest.Levels["stock"].At(1.5), 1e-9);
        Assert.Equal(3, rest.Levels["stock"].At(4), 1e-5);
    }

    [Theory]
    [InlineData("u_min: none", "", 0.7615941559557649)]
    [InlineData("", "The default u >= 0 binds: with u_min: none, the cost falls to about 0.76", 1)]
    [InlineData("u_min: 0", "", 1)]
    public void A_regulator_says_when_a_default_sign_binds(string limits, string note, double optimum)
    {
        Result result = Solved($"kind: lq\nhorizon: 1\nB: [[1]]\nQ: [[1]]\nR: 1\ninitial: [1]\n{limits}");

        Assert.Equal(optimum, result.Objective.Value, 2e-6);
        Assert.StartsWith(note, string.Concat(result.Solution.Notes));
        Assert.Equal(note.Length == 0, result.Solution.Notes.IsEmpty);
    }

    [Fact]
    public void A_regulator_that_starts_below_its_default_limit_is_proved_infeasible_with_the_remedy()
    {
        Result result = Read("{kind: lq, horizon: 10, A: [[0, 1], [0, 0]], B: [[0], [1]], Q: 1, R: 1, initial: [-1, 0]}")
            .Formulation.Solve();

        Assert.Equal((SolveStatus.Infeasible, 0), (result.Status, result.InfeasibleFrom));
        Assert.Empty(result.Formulation.Verify(result.Solution).Faults);

        // Riccati's equation gives √3 for a long horizon.
        Assert.Contains("x_min: none, there is a plan, which costs about 1.73", Assert.Single(result.Solution.Notes));
    }

    [Fact]
    public void The_keys_of_a_regulator_mean_what_the_same_model_does()
    {
        Result regulator = Solved("""
            kind: lq
            horizon: 3
            A: [[0, 1], [-1, 0.2]]
            B: [[0], [1]]
            initial: [1, 0]
            final: [none, 0.1]
            target: {times: [0, 4], values: [[0, 0], [-2, 0]], interpolate: linear}
            Q: {diagonal: [1, 0]}
            R: [[0.5]]
            final_Q: {diagonal: [2, 0]}
            u_min: none
            u_max: 0.3
            x_min: [none, -0.9]
            x_max: [2, none]
            discount: 0.2
            """);
        Result model = Solved("""
            kind: model
            horizon: 3
            discount: 0.2
            controls: {u: {max: 0.3}}
            states: {x: {initial: 1, max: 2}, v: {initial: 0, final: 0.1, min: -0.9}}
            dynamics: {x: v, v: u - x + 0.2 * v}
            minimize: integral((x + t/2)^2 + u^2 / 2) + 2 * exp(-0.2 * T) * x(T)^2
            """);

        Assert.Equal(model.Objective.Value, regulator.Objective.Value, 2e-6 * model.Objective.Value);
    }

    [Fact]
    public void A_network_takes_lines_and_matrices_do_not()
    {
        // Demand rises from 0 to 4 and is met at a price that falls from 2 to 0, so nothing is made ahead: ∫ 2t (2 − t) dt.
        Result result = Solved("""
            kind: network
            horizon: 2
            buffers: [{name: stock, inflow: {times: [0, 4], values: [0, -8], interpolate: linear}}]
            activities: [{name: make, to: stock, cost: {times: [0, 2], values: [2, 0], interpolate: linear}}]
            """);

        Assert.Equal(8.0 / 3, result.Objective.Value, 1e-5);
        Assert.Contains(
            "must change in steps", Refusal("{kind: sccp, horizon: 1, H: [[1]], b: {times: [0, 1], values: [0, 1], interpolate: linear}}"));
    }

    [Fact]
    public void Dates_stand_for_times_and_settings_reach_parameters()
    {
        string path = Save("p.yaml", $"""
            kind: model
            start: 2025-03-01
            horizon: 2025-03-02
            parameters: {"{"}goal: 1{"}"}
            {Integrator}constraints: ['x(2025-03-01 06:00) == goal']
            minimize: integral(u^2)
            """);

        Result result = ProblemFile.Read(path, new Scenario("far", [new("parameters.goal", "2 * 3")])).Formulation.Solve(Tight);
        Assert.Equal(6, result.Objective.Value, 1e-5);
    }

    private JsonNode Saved() => JsonNode.Parse(File.ReadAllText(PathOf("s.json")));

    /// <summary>Solves, saves, and requires the saved file to prove the result.</summary>
    private Result Solved(string yaml, SolverOptions options = null)
    {
        Result result = Read(yaml).Formulation.Solve(options ?? Tight);
        Assert.True(result.Status == SolveStatus.Optimal, $"{result} {string.Join(' ', result.Solution.Notes)}");
        SolutionFile.Write(PathOf("s.json"), result);
        Assert.Empty(SolutionFile.Read(PathOf("s.json")).Verify(result.Formulation).Faults);
        return result;
    }
}
