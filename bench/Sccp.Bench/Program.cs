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
var suites = new Argument<string[]>("suites") { Description = "The suites to run; by default, all." }.AcceptOnlyFromAmong(suiteNames);
var folders = new Option<DirectoryInfo[]>("--cases") { Description = "A folder of problem files. May be repeated." }.AcceptExistingOnly();
var only = new Option<string>("--only") { Description = "Cases in place of each suite's own, as in line-100,mcqn-100@64." };
var cap = new Option<double>("--cap") { Description = "The most seconds for a peer's solve.", DefaultValueFactory = _ => 120 };
var limit = new Option<double>("--time-limit") { Description = "The most seconds for one of Sccp's.", DefaultValueFactory = _ => 300 };
var tool = new Option<FileInfo>("--sccp") { Description = "The command to time; by default, this checkout's." }.AcceptExistingOnly();
var packed = new Option<FileInfo>("--packed") { Description = "The command as the .NET tool has it." }.AcceptExistingOnly();
var highs = new Option<FileInfo>("--highs") { Description = "A HiGHS library in place of the one in OR-Tools." }.AcceptExistingOnly();
var exact = new Option<string>("--exact") { Description = "A shell command that solves a problem file exactly; see bench/README.md." };
var into = new Option<FileInfo>("--into") { Description = "A Markdown file whose marked tables are replaced." }.AcceptExistingOnly();

var folder = new Argument<DirectoryInfo>("folder");
var names = new Argument<string[]>("names") { Description = $"FAMILY-SIZE, of {Families.Names}.", Arity = ArgumentArity.OneOrMore };
var write = new Command("write", "Writes generated problems as files.") { folder, names };
write.SetAction(given => Report(() =>
{
    foreach (string name in given.GetRequiredValue(names))
        Console.WriteLine(Families.Write(name, given.GetRequiredValue(folder).FullName).File);
    return true;
}));

var root = new RootCommand("Times Sccp beside its peers, and prints Markdown.")
{
    suites, folders, only, cap, limit, tool, packed, highs, exact, into, write,
};
root.SetAction(given => Report(() =>
{
    using var session = new Session(new Settings(
        Folders: [.. (given.GetValue(folders) ?? []).Select(cases => cases.FullName)],
        Only: given.GetValue(only)?.Split(',', StringSplitOptions.TrimEntries),
        Cap: given.GetValue(cap),
        TimeLimit: given.GetValue(limit),
        Tool: given.GetValue(tool)?.FullName,
        Packed: given.GetValue(packed)?.FullName,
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
