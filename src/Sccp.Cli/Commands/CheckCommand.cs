using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files.Output;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp check</c>.</summary>
internal sealed class CheckCommand : Verb
{
    private const string NotSeparated =
        "It is not separated, so the test for strong duality does not apply. Solving it proves its bounds all the same.";

    private readonly ProblemArgument problem = new();
    private readonly Option<double?> absoluteGap = Flag.Positive("--abs-gap", "D", "Count the even intervals sure to reach this gap.");
    private readonly Option<bool> json = Flag.Json();

    public CheckCommand()
        : base("check", "Test a problem for strong duality.", "sccp check network.yaml", "sccp check lq.yaml --abs-gap 0.1 --json")
    {
        problem.AddTo(this);
        Add(absoluteGap);
        Add(json);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        Formulation formulation = problem.Read(line, terminal).Formulation;
        double? gap = line.GetValue(absoluteGap);
        if (!formulation.IsSeparated)
        {
            if (line.GetValue(json))
                WriteJson(new(terminal.Out), new() { StrongDuality = false, Notes = [NotSeparated] }, gap);
            else
                terminal.Say($"The file is in order: it is convex, with a horizon of {Figures.Of(formulation.End)}. {NotSeparated}");
            return ExitCode.Done;
        }
        Problem canonical = formulation.Problem;
        DualityCheck check = Solver.Check(canonical, gap);
        if (line.GetValue(json))
            WriteJson(new(terminal.Out), check, gap);
        else
            Write(terminal, canonical, check, gap);
        return ExitCode.Done;
    }

    private static void WriteJson(TreeWriter json, DualityCheck check, double? gap) => json.Map(() =>
    {
        json.Key("strong_duality").Flag(check.StrongDuality);
        json.Key("cp1").Number(check.Cp1);
        json.Key("cp2").Number(check.Cp2);
        json.Key("gap_constant").Number(check.GapConstant);
        if (gap is not null)
            json.Key("intervals").Number(check.Intervals);
        json.Key("notes").Texts(check.Notes);
    });

    private static void Write(Terminal terminal, Problem canonical, DualityCheck check, double? gap)
    {
        terminal.Say(
            $"The file is in order: {Figures.Count(canonical.ControlCount, "control")}, {Figures.Count(canonical.StateCount, "state")} and "
            + $"{Figures.Count(canonical.G.Rows + canonical.H.Rows, "row")}, over a horizon of {Figures.Of(canonical.Horizon)}.");
        if (check.StrongDuality)
            terminal.Say(Tone.Good, "Strong duality holds:", "the bounds meet as the intervals shrink.");
        else
            terminal.Say(Tone.Mixed, "Strong duality is not proved:", "the test is sufficient, not necessary.");
        foreach (string note in check.Notes)
            terminal.Say(note);

        terminal.Out.WriteLine();
        double?[] values = [check.Cp1, check.Cp2, check.GapConstant];
        new TextTable(
            new("", ["v(CP1), the primal test", "v(CP2), the dual test", "Gamma, the gap constant"], IsText: true),
            new("", Array.ConvertAll(values, value => Figures.Of(value, 8)))).Write(terminal);
        if (check.Intervals is { } intervals)
        {
            terminal.Out.WriteLine();
            terminal.Say($"An even partition of {Figures.Count(intervals, "interval")} is sure to reach a gap of {Figures.Of(gap)}.");
        }
    }
}
