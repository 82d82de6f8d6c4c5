using System.CommandLine;
using Sccp.Files;

namespace Sccp.Cli.Options;

/// <summary>A file or folder that the user asked for, and how a result is saved in it.</summary>
internal sealed record Output(string Path, Action<Result> Write);

/// <summary>The options that say where a result is saved.</summary>
internal sealed class OutputFlags
{
    private readonly Option<string?> solution = Flag.Text("--out", "FILE.json", "Save the whole solution.");
    private readonly Option<string?> tables = Flag.Text("--csv", "DIR", "Save the plan as tables in this folder.");
    private readonly Option<double?> every = Flag.Positive("--every", "DT", "With --csv or --report: shifts of DT, not the plan's steps.");
    private readonly Option<string?> report = Flag.Text("--report", "FILE.html", "Draw the plan on a page that works offline.");

    public void AddTo(Command command) => Array.ForEach<Option>([solution, tables, every, report], command.Add);

    /// <summary>The length of a shift, if one was given.</summary>
    public double? Shift(ParseResult line) => line.GetValue(every);

    /// <summary>Finds out now whether each output can be written, and returns what will write it.</summary>
    public List<Output> Prepare(ParseResult line, Formulation formulation, IReadOnlyList<string> inputs)
    {
        if (Shift(line) is not null && (line.GetValue(tables) ?? line.GetValue(report)) is null)
            throw new UsageException("--every spaces the rows of the tables and work lists, so it needs --csv DIR or --report FILE.html.");
        if ((formulation.End - formulation.Start) / Shift(line) > PlanTables.MaxPeriods)
            throw new UsageException($"--every gives more than the limit of {PlanTables.MaxPeriods} periods. Make it longer.");
        List<Output> outputs = [];
        if (line.GetValue(solution) is { } file)
        {
            OutputPath.Check(file, ".json", inputs);
            outputs.Add(new(file, result => SolutionFile.Write(file, result)));
        }
        if (line.GetValue(tables) is { } folder)
        {
            OutputFile.CheckFolder(folder, PlanTables.FileNames, inputs);
            outputs.Add(new(folder, result => PlanTables.Write(folder, result, Shift(line))));
        }
        if (line.GetValue(report) is { } page)
        {
            OutputPath.Check(page, ".html", inputs);
            outputs.Add(new(page, result => ReportPage.Write(page, result, inputs[0], Shift(line))));
        }
        OutputPath.CheckDistinct(outputs.Select(output => output.Path));
        return outputs;
    }
}
