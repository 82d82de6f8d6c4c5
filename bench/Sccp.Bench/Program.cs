using System.CommandLine;
using Sccp.Bench;
using Sccp.Bench.Cases;
using Sccp.Bench.Peers;
using Sccp.Bench.Suites;

switch (args)
{
    case [Highs.Verb, .. var rest]:
        return Highs.Serve(rest);
    case [OpenBlas.Verb]:
        return OpenBlas.Serve();
}

string[] suiteNames = [.. Suite.All.Select(suite => suite.Name)];
var suites = new Argument<string[]>("suites") { Description = "The suites to run; all of them by default." }.AcceptOnlyFromAmong(suiteNames);
var folders = new Option<DirectoryInfo[]>("--cases") { Description = "A folder of problem files. May be repeated." }.AcceptExistingOnly();
var only = new Option<string>("--only") { Description = "Cases in place of each suite's own: NAME or NAME@INTERVALS, with commas between." };
var cap = new Option<double>("--cap") { Description = "The most seconds that any one solve may take.", DefaultValueFactory = _ => 120 };
var tool = new Option<FileInfo>("--sccp") { Description = "The command to time. By default this checkout's is published." }.AcceptExistingOnly();
var highs = new Option<FileInfo>("--highs") { Description = "A HiGHS library in place of the one in OR-Tools." }.AcceptExistingOnly();
var exact = new Option<string>("--exact") { Description = "A shell command that solves a problem file exactly; see docs/performance.md." };
var into = new Option<FileInfo>("--into") { Description = "A Markdown file whose marked tables are replaced." }.AcceptExistingOnly();

var folder = new Argument<DirectoryInfo>("folder");
var names = new Argument<string[]>("names") { Description = $"FAMILY-SIZE, of the families {Families.Names}.", Arity = ArgumentArity.OneOrMore };
var write = new Command("write", "Writes generated problems as files.") { folder, names };
write.SetAction(given => Report(() =>
{
    foreach (string name in given.GetRequiredValue(names))
        Console.WriteLine(Families.Write(name, given.GetRequiredValue(folder).FullName).File);
    return true;
}));

var root = new RootCommand("Times Sccp beside its peers, and prints Markdown.") { suites, folders, only, cap, tool, highs, exact, into, write };
root.SetAction(given => Report(() =>
{
    using var session = new Session(new Settings(
        Folders: [.. (given.GetValue(folders) ?? []).Select(cases => cases.FullName)],
        Only: given.GetValue(only)?.Split(',', StringSplitOptions.TrimEntries),
        Cap: given.GetValue(cap),
        Tool: given.GetValue(tool)?.FullName,
        Highs: given.GetValue(highs)?.FullName ?? Highs.Bundled,
        Exact: given.GetValue(exact),
        Into: given.GetValue(into)?.FullName));
    string[] chosen = given.GetValue(suites) is { Length: > 0 } some ? some : suiteNames;
    return session.Run(chosen.Select(name => Suite.All.Single(suite => suite.Name == name)));
}));
return root.Parse(args).Invoke();

static int Report(Func<bool> succeeds)
{
    try
    {
        return succeeds() ? 0 : 1;
    }
    catch (BenchmarkException fault)
    {
        Console.Error.WriteLine(fault.Message);
        return 2;
    }
}
