using System.CommandLine;
using Sccp.Cli.Options;
using Sccp.Cli.Screen;
using Sccp.Cli.Sweeps;
using Sccp.Files;

namespace Sccp.Cli.Commands;

/// <summary><c>sccp sweep</c>.</summary>
internal sealed class SweepCommand : Verb
{
    private const int MostTasks = 1_000_000;

    private readonly ProblemArgument problem = new();
    private readonly Argument<string> scenarios = Flag.File("SCENARIOS", "A table of changes, with a row for each scenario.");
    private readonly Option<string?> output = Flag.Text("--out", "FILE.csv", "The table of results. Run again to resume.").Needed();
    private readonly SolverFlags solver = new();
    private readonly Option<int?> slurm = Flag.Count("--slurm", "N", "Submit as a Slurm job array of N tasks.", MostTasks);
    private readonly Option<string[]> sbatch = Flag.Texts("--sbatch", "OPTION", "With --slurm: an option for sbatch. May be repeated.");
    private readonly Option<bool> wait = Flag.Switch("--wait", "With --slurm: wait for the results.");
    private readonly Option<Share?> task = Flag.Checked<Share?>(
        "--task", "I/N", "Solve only share I of N, and write no table.", "a share such as 2/5", Share.TryParse);

    private readonly Option<bool> merge = Flag.Switch("--merge", "Solve nothing: write the table from what has finished.");
    private readonly Option<bool> quiet = Flag.Quiet();

    public SweepCommand()
        : base(
            "sweep",
            "Solve many scenarios, here or on a Slurm cluster.",
            "sccp sweep network.yaml scenarios.csv --out results.csv",
            "sccp sweep network.yaml scenarios.csv --out results.csv --slurm 20 --sbatch=--time=30")
    {
        Add(output);
        problem.AddTo(this);
        Add(scenarios);
        solver.AddTo(this);
        Array.ForEach<Option>([slurm, sbatch, wait, task, merge, quiet], Add);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        CheckRole(line);
        SolverOptions options = solver.Read(line);
        var (sweep, results) = Open(line, terminal);
        if (line.GetValue(slurm) is { } tasks && sweep.Unanswered(Share.Whole).Length > 0)
        {
            Submit(line, terminal, Math.Min(tasks, sweep.Scenarios.Count));
            if (!line.GetValue(wait))
                return ExitCode.Done;
            sweep.Refresh();
        }
        else if (!line.GetValue(merge))
        {
            Solve(line, terminal, sweep, options);
        }

        Share? share = line.GetValue(task);
        if (share is null)
        {
            results.Save();
            results.Show(terminal);
        }
        int[] unanswered = sweep.Unanswered(share ?? Share.Whole);
        return unanswered is [] ? ExitCode.Done
            : unanswered.All(i => sweep.Outcomes[i].IsFailure()) ? ExitCode.Failed
            : ExitCode.StoppedEarly;
    }

    private void CheckRole(ParseResult line)
    {
        bool Has(Option option) => line.GetResult(option) is { Implicit: false };
        if (new Option[] { slurm, task, merge }.Count(Has) > 1)
            throw new UsageException("--slurm, --task and --merge each say what this run is to do. Give one of them.");
        if (!Has(slurm) && (Has(sbatch) || Has(wait)))
            throw new UsageException("--sbatch and --wait need --slurm N.");
    }

    private (Sweep, ResultsTable) Open(ParseResult line, Terminal terminal)
    {
        string path = problem.Path(line), tablePath = line.GetRequiredValue(scenarios), file = line.GetRequiredValue(output)!;
        ProblemFile nominal = problem.Read(line, terminal);
        ScenarioTable table = ScenarioTable.Read(tablePath, path);
        terminal.Warn(table.Warnings);
        OutputPath.Check(file, ".csv", [.. nominal.Inputs, tablePath]);
        if (!file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            throw new UsageException($"--out takes a name that ends in .csv, beside which the finished scenarios are kept, not '{file}'.");
        string folder = Folder(line);
        OutputFile.CheckFolder(folder, [], []);
        Directory.CreateDirectory(folder);

        Scenario changes = problem.Changes(line);
        string[] question = [RootVerb.Version, Path.GetRelativePath(folder, path), .. problem.Repeat(line), .. solver.Repeat(line)];
        var sweep = new Sweep(scenario => ProblemFile.Read(path, changes, scenario), table.Scenarios, new(folder, question));
        return (sweep, new(sweep, table.Columns, file));
    }

    private string Folder(ParseResult line) => Path.GetFullPath(line.GetRequiredValue(output)!) + ".parts";

    private void Solve(ParseResult line, Terminal terminal, Sweep sweep, SolverOptions options)
    {
        Share share = line.GetValue(task) ?? Share.Whole;
        int all = Enumerable.Range(0, sweep.Scenarios.Count).Count(share.Holds), done = all - sweep.Unanswered(share).Length;
        if (done > 0 && !line.GetValue(quiet))
            terminal.Tell($"{done} of {Figures.Count(all, "scenario")} are kept from an earlier run.");

        using var interruption = new Interruption();
        using var status = new SweepStatus(line.GetValue(quiet) ? null : terminal, done, all);
        sweep.Solve(share, options, status, interruption.Token);
    }

    private void Submit(ParseResult line, Terminal terminal, int tasks)
    {
        string[] files = [problem.Path(line), line.GetRequiredValue(scenarios), line.GetRequiredValue(output)!];
        files = Array.ConvertAll(files, Path.GetFullPath);
        string[] again = [Name, files[0], files[1], output.Name, files[2], .. problem.Repeat(line), .. solver.Repeat(line)];
        var jobs = new SlurmJobs(Folder(line), again, line.GetValue(sbatch) ?? []);
        List<SlurmJob> arrays = [];
        foreach (var (array, size) in jobs.SubmitTasks(tasks))
        {
            arrays.Add(array);
            terminal.Tell($"Submitted job {array}, an array of {Figures.Count(size, "task")}. Its logs go to {Folder(line)}.");
        }
        SlurmJob merger = jobs.SubmitMerge(arrays, line.GetValue(wait));
        if (!line.GetValue(wait))
            terminal.Tell($"Job {merger} writes {line.GetValue(output)} when they have ended.");
    }
}
