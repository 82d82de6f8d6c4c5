using System.Text;

namespace Sccp.Files.Tests;

/// <summary>What a model's formulas must not be, and where each mistake is laid.</summary>
public sealed class FormulaMistakeTests : Folder
{
    private const string Start = """
        kind: model
        horizon: 2
        controls: {u: {}, w: {min: 0}}
        states: {x: {initial: 1}, speed: {}}
        dynamics: {x: u, speed: w}

        """;

    [Theory]
    [InlineData("integral(2x)", 11, "An operator is missing before 'x'")]
    [InlineData("integral(x^2 + sped)", 16, "'sped' is not declared. Did you mean 'speed'?")]
    [InlineData("integral((x + u)", 9, "This '(' is never closed")]
    [InlineData("integral(x))", 12, "This ')' closes nothing")]
    [InlineData("integral(x) +", 13, "The formula ends after '+'")]
    [InlineData("integral(x $ u)", 12, "'$' has no meaning")]
    [InlineData("integral(x[1])", 11, "Variables have no index")]
    [InlineData("integral(sqr(x))", 10, "Did you mean 'sqrt'?")]
    [InlineData("integral(abs(x, u))", 10, "abs takes 1 argument, not 2")]
    [InlineData("integral(u^2 + sin(x))", 16, "'sin(x)': sin is neither convex nor concave")]
    [InlineData("integral(x * u)", 1, "neither convex nor concave")]
    [InlineData("integral(u^2 - x^2)", 1, "neither convex nor concave")]
    [InlineData("integral(1 + x * abs(u))", 14, "'x * abs(u)': a product of variables")]
    [InlineData("integral(1 + x^3)", 14, "must not be negative")]
    [InlineData("integral(1 + 1/x)", 14, "a divisor must not be negative")]
    [InlineData("integral(1 + u/w)", 14, "a quotient by a variable")]
    [InlineData("integral(1 + log(u^2))", 14, "log of a square cannot be shown to be concave")]
    [InlineData("integral(sqrt(w))", 1, "concave, through a power or root, so it cannot be minimized")]
    [InlineData("integral(sin(4 * t) * u^2)", 1, "changes sign")]
    [InlineData("integral(x + log(t - 1))", 14, "no finite value near t")]
    [InlineData("integral(x) + 1/0", 15, "the divisor is zero")]
    [InlineData("x^2", 1, "must stand within integral")]
    [InlineData("1 + u(1)", 5, "a rate has no value at one instant")]
    [InlineData("1 + x(3)", 5, "outside the plan")]
    [InlineData("integral(x(t - 1))", 12, "There are no delays")]
    [InlineData("integral(x) <= 1", 1, "A comparison cannot stand here")]
    [InlineData("System.IO.File.Delete(p)", 7, "'.' has no meaning")]
    public void A_mistake_in_the_objective_has_its_column_and_its_reason(string objective, int column, string reason)
    {
        string message = Refusal($"{Start}minimize: {objective}");

        Assert.StartsWith($"p.yaml:6:{"minimize: ".Length + column}:", message);
        Assert.Contains(reason, Assert.Single(message.Split('\n')));
    }

    [Theory]
    [InlineData("constraints: [x^2 >= 1]", "6:15", "larger side is convex, through a square")]
    [InlineData("constraints: [x <= 1, u^2 == 1]", "6:23", "an equality is convex only for affine")]
    [InlineData("constraints: [max(x, 0,  y) <= 1]", "6:26", "'y' is not declared")]
    [InlineData("constraints: {c: x + u}", "6:18", "is no constraint")]
    [InlineData("constraints: {x: x <= 1}", "6:15", "a name that no variable has")]
    [InlineData("constraints: [t * u <= 1]", "6:15", "by a smooth function of time")]
    [InlineData("minimize: 'integral(y)'", "6:21", "'y' is not declared")]
    [InlineData("minimize: >-\n  -x(T)\n    + integral(y)", "8:16", "'y' is not declared")]
    [InlineData("minimize: x(T)\n  + integral(y)", "7:14", "'y' is not declared")]
    [InlineData("minimize: x(T)\nmaximize: x(T)", "7:11", "does not go with")]
    [InlineData("parameters: {a: b, b: 2 * a}", "6:27", "'a' is defined by itself")]
    [InlineData("parameters: {a: y}\nminimize: a + a", "6:17", "'y' is not declared")]
    [InlineData("parameters: {k: 2}\nminimize: integral(k(x + 1))", "7:20", "For a product, write k * (…)")]
    [InlineData("parameters: {x: 2}", "4:10", "'x' is declared twice")]
    [InlineData("choices: {peak-load: {}}", "6:11", "cannot be a name")]
    [InlineData("choices: {s: {initial: 1}}", "6:15", "Unknown key 'initial'")]
    [InlineData("discount: t", "6:11", "must be a number")]
    public void Other_mistakes_are_placed_too(string lines, string place, string reason)
    {
        string first = Refusal(Start + lines).Split('\n')[0];

        Assert.StartsWith($"p.yaml:{place}:", first);
        Assert.Contains(reason, first);
    }

    [Fact]
    public void Dynamics_must_be_affine_and_complete()
    {
        Assert.Contains("p.yaml:5:15: error: 'u^2': the derivative of 'x' must be affine", Refusal(Start.Replace("x: u,", "x: u^2,")));
        Assert.Contains("The state 'speed' has no dynamics", Refusal(Start.Replace(", speed: w", "")));
        Assert.Contains("'u' is not a state", Refusal(Start.Replace("speed: w", "u: w")));
        Assert.Contains("Nothing uses the parameter 'gain'", Assert.Single(Read(Start + "parameters: {gain: 2}").Warnings).Message);
    }

    [Fact]
    public void Length_depth_and_expansion_have_limits()
    {
        static string Chain(int count, Func<int, string> next) =>
            "parameters:\n  a0: abs(x)\n" + string.Concat(Enumerable.Range(1, count).Select(k => $"  a{k}: {next(k - 1)}\n"));

        Read($"{Start}minimize: integral({string.Join(" + ", Enumerable.Repeat("x^2", 3000))})");
        Assert.Contains("limit of 20000 characters", Refusal($"{Start}minimize: {string.Join(" + ", Enumerable.Repeat("x(T)", 3000))}"));
        Assert.Contains("deeper than the limit of 64", Refusal($"{Start}minimize: {new string('(', 5000)}1{new string(')', 5000)}"));
        Assert.Contains("deeper than the limit of 64", Refusal($"{Start}minimize: 1{new string('-', 5000)}1"));
        Assert.Contains("100000 parts", Refusal(Start + Chain(60, k => $"a{k} + a{k}")));
        Assert.Contains("depth of 200", Refusal(Start + Chain(5000, k => $"max(a{k}, 0)")));
        Assert.Contains("depth of 200", Refusal(Start + Chain(5000, k => $"max(a{k}, 0)") + "minimize: integral(a5000)"));
    }

    [Fact]
    public void Any_mutation_of_a_formula_gives_a_model_or_a_mistake_with_its_place()
    {
        string[] formulas =
        [
            "minimize: integral(exp(-0.1 * t) * (x^2 + x * u + u^2) + sqrt(1 + speed^2) + w^3) + 2 * abs(x(T) - 1)",
            "maximize: integral(log(w) - max(u, -u, k) - u^2 / w - w * log(w), 0, 1) - (x(1) - s)^2 / 2",
            "constraints:\n  c: -k <= x + cos(pi * t) * speed <= s + x(0)\n  d: integral(norm(u, w)) <= min(4, s) + |T|",
        ];
        string[] splinters =
            "( ) [ ] , | + - * / ^ <= == ² 0 1 -1 .5 1e19 1e-300 1e999 inf t T x u w s k x(T) integral( sqrt( log( exp( 2024-01-01".Split();
        const string Rest = "choices: [s]\nparameters: {k: {times: [0, 1], values: [1, 2]}}";
        var random = new Random(16);
        int read = 0, draws = int.TryParse(Environment.GetEnvironmentVariable("SCCP_DRAWS"), out int asked) ? asked : 600;
        for (int draw = 0; draw < draws; draw++)
        {
            var text = new StringBuilder(formulas[draw % formulas.Length]);
            for (int edits = draw < formulas.Length ? 0 : random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next("minimize: ".Length + 3, text.Length);
                text.Remove(at, Math.Min(random.Next(3), text.Length - at));
                text.Insert(at, random.Next(4) == 0 ? "" : random.GetItems(splinters, 1)[0]);
            }
            Exception? fault = Record.Exception(() => Read($"{Start}{text}\n{Rest}"));
            read += fault is null ? 1 : 0;
            bool isPlaced = draw >= formulas.Length && fault is InputException input && input.Diagnostics.All(found => found.Line > 0);
            Assert.True(fault is null || isPlaced, $"{text}\n{fault}");
        }
        Assert.InRange(read, draws / 50, draws / 2);
    }
}
