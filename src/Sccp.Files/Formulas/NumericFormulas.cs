using System.Text.RegularExpressions;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Formulas;

/// <summary>Works out the formulas that stand where other readers expect a number or a time: in a model's horizon and schedules.</summary>
internal static partial class NumericFormulas
{
    /// <summary>A model with a number for its horizon, and the parameters that went into that.</summary>
    public static (Mapping Model, string[] Used) InHorizon(Mapping root, Findings findings)
    {
        var scope = new Scope();
        foreach (Member parameter in (root["parameters"] as Mapping)?.Members ?? [])
            scope.Parameters.Add(parameter.Key, new(parameter));
        if (Array.Find(root.Members, member => member.Key == "horizon") is not { } horizon)
            return (root, []);
        Node number = Number(horizon.Value, new(scope, findings));
        string[] used = [.. scope.Parameters.Where(parameter => parameter.Value.IsBegun).Select(parameter => parameter.Key)];
        return (number == horizon.Value ? root : root.With(horizon with { Value = number }), used);
    }

    public static Mapping InSchedule(Mapping schedule, Evaluator formulas)
    {
        foreach (Member member in schedule.Members.Where(member => member.Key is "times" or "values" or "scale" or "repeat" or "step"))
        {
            Node[] written = (member.Value as Sequence)?.Items ?? [member.Value];
            Node[] numbers = Array.ConvertAll(written, item => Number(item, formulas));
            Node value = member.Value is Sequence ? new Sequence(member.Value.Place, numbers) : numbers[0];
            if (!numbers.SequenceEqual(written))
                schedule = schedule.With(member with { Value = value });
        }
        return schedule;
    }

    /// <summary>The number that a formula comes to. Anything else, such as a date or "none", is left for its own reader.</summary>
    private static Node Number(Node node, Evaluator formulas)
    {
        if (node is not Scalar { Value: null, Text: var text } || PlainNumber.TryParse(text, out _) || !IsFormula(text, formulas))
            return node;
        Node number = node;
        formulas.Read(node, value => number = new Number(node.Place, value.Number ?? throw new ModelException("It must be a number.")));
        return number;
    }

    private static bool IsFormula(string text, Evaluator formulas)
    {
        try
        {
            Parser.Parse(text);
            return !DayMonthYear().IsMatch(text)
                && Lexer.Tokens(text).All(token => token.Kind != TokenKind.Name || formulas.Knows(token.Text));
        }
        catch (FormulaException)
        {
            return false;
        }
    }

    [GeneratedRegex("[0-9]+([-/])[0-9]+\\1[0-9]+")]
    private static partial Regex DayMonthYear();
}
