using Sccp.Files.Input;
using Sccp.Modeling;

namespace Sccp.Files.Formulas;

// What names and calls mean. A declared name hides a built-in one, so a temperature may be T and an error e.
internal sealed partial class Evaluator
{
    private static readonly string[] BuiltInNames = ["t", "T", "horizon", "pi", "π", "e", "inf"];

    /// <summary>Whether a name means something in a scope, as a value or as a function.</summary>
    public bool Knows(string name) => IsDeclared(name) || BuiltInNames.Contains(name) || FunctionTable.All.ContainsKey(name);

    private bool IsDeclared(string name) => scope.Variables.ContainsKey(name) || scope.Parameters.ContainsKey(name);

    private Value Lookup(string name, Syntax at)
    {
        if (scope.Variables.TryGetValue(name, out Expression? variable))
            return variable;
        if (scope.Parameters.TryGetValue(name, out Parameter? parameter))
            return Use(parameter, at);
        return name switch
        {
            "pi" or "π" => (Expression)Math.PI,
            "e" => (Expression)Math.E,
            "inf" => (Expression)double.PositiveInfinity,
            "t" => TimedModel(at).Time,
            "T" or "horizon" => (Expression)TimedModel(at).Horizon,
            _ => throw Unknown(name, at),
        };
    }

    private Model TimedModel(Syntax at) =>
        scope.Model ?? throw new FormulaException(at.Start, $"The horizon must be a number, so it cannot depend on {formula.Quote(at)}.");

    private Value Use(Parameter parameter, Syntax at)
    {
        if (parameter is { IsBegun: true, IsFinished: false })
            throw new FormulaException(at.Start, $"The parameter {Spelling.Quote(parameter.Member.Key)} is defined by itself.");
        if (parameter.Member.Value is Documents.Mapping)
            TimedModel(at);
        Value value = ValueOf(parameter) ?? throw new FormulaException(at.Start, "") { IsEcho = true };
        Count(at, parameter.Extent.Parts, depth + parameter.Extent.Depth);
        return value;
    }

    private FormulaException Unknown(string name, Syntax at)
    {
        string quoted = Spelling.Quote(name);
        if (FunctionTable.All.ContainsKey(name) || name == Integral)
            return new(at.Start, $"{quoted} is a function. Write its argument in brackets.");
        if (scope.Model is null)
            return new(at.Start, $"The horizon must be a number or a formula in parameters, but {quoted} is no parameter.");
        string? meant = Typos.Nearest(name, [.. scope.Variables.Keys, .. scope.Parameters.Keys]);
        string remedy = meant is not null && (name.Length > 2 || meant.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? $"Did you mean {Spelling.Quote(meant)}?"
            : "Add it to 'parameters', 'controls', 'states' or 'choices'.";
        return new(at.Start, $"{quoted} is not declared. {remedy}");
    }

    private Value Apply(Call call)
    {
        var (name, arguments) = call;
        if (IsDeclared(name) && (arguments.Length == 1 || !FunctionTable.All.ContainsKey(name)))
            return AtTime(call);
        if (name.Equals(Integral, StringComparison.OrdinalIgnoreCase))
            return Integrate(call);
        if (!FunctionTable.All.TryGetValue(name, out Function? function))
        {
            string remedy = BuiltInNames.Contains(name)
                ? "Write a product with *."
                : Spelling.Suggest(name, [Integral, .. FunctionTable.All.Keys, .. scope.Variables.Keys]);
            throw new FormulaException(call.Start, $"{Spelling.Quote(name)} is no function and no state. {remedy}".TrimEnd());
        }
        if (arguments.Length < function.Least || arguments.Length > function.Most)
            throw new FormulaException(call.Start, $"{name} takes {Spelling.Count(function.Least, "argument")}, not {arguments.Length}.");
        return function.Apply(Arithmetic, Array.ConvertAll(arguments, Evaluate));
    }

    /// <summary>x(t), which is just x, or x at one time.</summary>
    private Value AtTime(Call call)
    {
        Value value = Lookup(call.Function, call);
        if (call.Arguments is [Name { Text: "t" }])
            return value;
        if (value.Number is not null || call.Arguments.Length > 1)
        {
            throw new FormulaException(
                call.Start, $"{formula.Quote(call)} reads as a value at a time. For a product, write {call.Function} * (…).");
        }
        return Arithmetic.Whole(value).At(Time(call.Arguments[0]));
    }

    /// <summary>A time within the plan. T is the horizon here, even where a variable has that name.</summary>
    private double Time(Syntax time)
    {
        double horizon = TimedModel(time).Horizon;
        if (time is Name { Text: "T" or "end" or "tf" } name && !scope.Parameters.ContainsKey(name.Text))
            return horizon;
        double number = Evaluate(time).Number ?? throw new FormulaException(
            time.Start, $"A time must be a number, but {formula.Quote(time)} is not. There are no delays, and a product needs its *.");

        // 3 * (T / 3) is meant to be T.
        return Math.Abs(number - horizon) <= 4 * (Math.BitIncrement(horizon) - horizon) ? horizon : number;
    }

    /// <summary>integral(rate) over the horizon, or integral(rate, from, to).</summary>
    private Value Integrate(Call call)
    {
        if (call.Arguments is not ([_] or [_, Name { Text: "t" }] or [_, _, _]))
            throw new FormulaException(call.Start, "Write integral(rate) for the whole horizon, or integral(rate, from, to).");
        TimedModel(call);

        // A factor exp(−ρt) is kept apart, so that it can become the discount, under which squares stay exact.
        Operand[] factors = call.Arguments[0] is Product product ? product.Factors : [new(call.Arguments[0], IsInverse: false)];
        double[] decays = [.. factors.Select(factor => factors.Length > 1 ? (factor.IsInverse ? -1 : 1) * Decay(factor.Value) : 0)];
        Value rate = Multiply(factors.Where((_, k) => decays[k] == 0));
        if (rate.Integrals is not [])
            rate = Arithmetic.Whole(rate);
        if (call.Arguments is [_, var from, var to])
            rate = rate.Times(Between(Time(from), Time(to)));
        return Discounting.Fault(scope.Discount + decays.Sum(), scope.Model!.Horizon) is { } fault
            ? throw new ModelException(fault)
            : new(0, [], [new(rate, decays.Sum())]);
    }

    private Steps Between(double from, double to) => from >= 0 && from <= to && to <= scope.Model!.Horizon
        ? Steps.Switch(Steps.Switch(0, from, 1), to, 0)
        : throw new ModelException("The integral must run forward, within the horizon.");

    /// <summary>ρ if a factor is exp(−ρt), and otherwise 0.</summary>
    private double Decay(Syntax factor)
    {
        Syntax? exponent = factor switch
        {
            Call { Function: "exp", Arguments: [var argument] } when !IsDeclared("exp") => argument,
            Power { Base: Name { Text: "e" } } power when !IsDeclared("e") => power.Exponent,
            _ => null,
        };
        double horizon = scope.Model!.Horizon;
        if (exponent is null || Evaluate(exponent).Data is not { Degree: 1 } line)
            return 0;
        return line == Steps.Linear([0, horizon], [0, line.At(horizon)]) ? -line.At(horizon) / horizon : 0;
    }
}
