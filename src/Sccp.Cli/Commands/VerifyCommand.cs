using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Files;
using Sccp.Files.Output;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp verify</c>.</summary>
internal sealed class VerifyCommand : Verb
{
    private readonly ProblemArgument problem = new();
    private readonly Argument<string> solution = Flag.Solution();
    private readonly Option<bool> json = Flag.Json();

    public VerifyCommand()
        : base("verify", "Recompute a solution's feasibility and bounds.", "sccp verify network.yaml plan.json")
    {
        problem.AddTo(this);
        Add(solution);
        Add(json);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        Formulation formulation = problem.Read(line, terminal).Formulation;
        var file = SolutionFile.Read(line.GetRequiredValue(solution));
        Verification verdict = file.Verify(formulation);
        if (line.GetValue(json))
            WriteJson(new(terminal.Out), verdict);
        else
            Write(terminal, verdict, file.Solution);
        return verdict.Accepted ? ExitCode.Done : ExitCode.Refused;
    }

    private static void WriteJson(TreeWriter json, Verification verdict) => json.Map(() =>
    {
        json.Key("accepted").Flag(verdict.Accepted);
        json.Key("objective").Number(verdict.Objective);
        json.Key("lower_bound").Number(verdict.LowerBound);
        json.Key("upper_bound").Number(verdict.UpperBound);
        json.Key("worst_violation").Number(verdict.WorstViolation);
        json.Key("rigorous").Flag(verdict.Rigorous);
        json.Key("faults").Texts(verdict.Faults);
    });

    private static void Write(Terminal terminal, Verification verdict, Solution claimed)
    {
        if (!verdict.Accepted)
        {
            terminal.Say(Tone.Bad, "refused:", "the trajectories do not prove what the solution claims.");
            foreach (string fault in verdict.Faults)
                terminal.Say(fault);
            return;
        }
        terminal.Say(Tone.Good, "accepted:", claimed.Status switch
        {
            SolveStatus.Infeasible => "the ray proves that no plan exists.",
            SolveStatus.Unbounded => "the plan is feasible, and improves without limit along the ray.",
            _ => "every constraint holds at every instant, and the bounds are as claimed.",
        });
        if (claimed.Status is not (SolveStatus.Infeasible or SolveStatus.Unbounded))
        {
            terminal.Say(
                $"Lower bound {Figures.Of(verdict.LowerBound, 10)}, upper bound {Figures.Of(verdict.UpperBound, 10)}, "
                + $"worst violation {Figures.Gap(verdict.WorstViolation)}.");
        }
        if (verdict.Rigorous)
            terminal.Say("What the prices prove is rigorous: it holds in exact arithmetic.");
        if (claimed is { Status: SolveStatus.Optimal, RequestedGap: null, RequestedAbsoluteGap: null })
            terminal.Say("The file does not record the gap that was asked for, so judge by the bounds how near to optimal the plan is.");
    }
}
