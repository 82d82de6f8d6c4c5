using System.ComponentModel;
using System.Diagnostics;
using Sccp.Files;

namespace Sccp.Cli.Sweeps;

/// <summary>A job's number, and its cluster if that is not the local one. The number means nothing on another.</summary>
internal sealed record SlurmJob(string Number, string? Cluster)
{
    public override string ToString() => Cluster is null ? Number : $"{Number} on cluster {Cluster}";
}

/// <summary>Hands a sweep to Slurm: job arrays whose tasks each solve a share, and then one job that merges what they kept.</summary>
/// <param name="folder">Takes the scripts and the logs.</param>
/// <param name="sweep">The arguments of sccp that run the sweep, from any folder.</param>
/// <param name="wishes">The user's own arguments for sbatch.</param>
/// <param name="sbatch">Runs sbatch, and gives what it printed and what it complained of.</param>
internal sealed class SlurmJobs(
    string folder, IEnumerable<string> sweep, IEnumerable<string> wishes, Func<string[], (string Printed, string Complaint)>? sbatch = null)
{
    /// <summary>The highest index of a task that Slurm takes by default.</summary>
    private const int UsualArraySize = 1000;

    private const string ArrayTooLarge = "Invalid job array specification";

    /// <summary>The cluster that took the first job. All must go there, as a job cannot wait for one on another.</summary>
    private string? cluster;

    /// <summary>Submits the tasks, in as many arrays as the cluster needs, and gives each with its size once it is queued.</summary>
    public IEnumerable<(SlurmJob Job, int Size)> SubmitTasks(int count)
    {
        // The script's argument is the number of tasks in the arrays before.
        string script = Script("task", $"--task \"$((SLURM_ARRAY_TASK_ID + $1))/{count}\" --threads \"${{SLURM_CPUS_ON_NODE:-1}}\"");
        for (int done = 0, most = UsualArraySize; done < count;)
        {
            int size = Math.Min(most, count - done);
            if (Submit("task", "%A-%a", [$"--array=1-{size}", script, $"{done}"], out string complaint) is { } job)
            {
                done += size;
                yield return (job, size);
            }
            else
            {
                most = size > 1 && complaint.Contains(ArrayTooLarge, StringComparison.Ordinal) ? size / 2 : throw Refusal(complaint);
            }
        }
    }

    /// <summary>Submits the merge, which runs however the tasks end.</summary>
    public SlurmJob SubmitMerge(IEnumerable<SlurmJob> arrays, bool wait)
    {
        string dependency = $"--dependency=afterany:{string.Join(':', arrays.Select(array => array.Number))}";
        string[] arguments = [dependency, "--cpus-per-task=1", .. wait ? (string[])["--wait"] : [], Script("merge", "--merge")];
        return Submit("merge", "%j", arguments, out string complaint) ?? throw Refusal(complaint);
    }

    private static UsageException Refusal(string complaint) => new($"Slurm did not take the job: {complaint.Trim()}");

    /// <summary>The words that start this very program, whether it runs by itself or under <c>dotnet</c>.</summary>
    private static string[] Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "Sccp.Cli.dll")]
        : [Environment.ProcessPath!];

    /// <summary>Whether an option would keep sbatch from printing the job's number. It takes any clear abbreviation.</summary>
    private static bool IsQuiet(string wish) => wish is "-Q" or "--qu" or "--qui" or "--quie" or "--quiet";

    private static (string Printed, string Complaint) Run(string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string printed = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (printed, complaint.Result);
        }
        catch (Win32Exception)
        {
            throw new UsageException("--slurm needs the command sbatch, which was not found. Run this on a cluster, or leave --slurm out.");
        }
    }

    private string Script(string name, string role)
    {
        string path = Path.Combine(folder, $"{name}.sh");
        OutputFile.WriteText(path, writer => writer.Write($"#!/bin/sh\nexec {Shell.Join([.. Self(), .. sweep])} {role}\n"));
        return path;
    }

    private SlurmJob? Submit(string name, string logNumber, string[] arguments, out string complaint)
    {
        // In the name of a log, Slurm reads % as the start of a number. Of two options that are alike, it takes the later.
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), $"{name}-{logNumber}.log");
        string[] own = [.. wishes.Where(wish => !IsQuiet(wish)), .. cluster is null ? [] : (string[])[$"--clusters={cluster}"]];
        (string printed, complaint) = (sbatch ?? Run)(["--parsable", $"--job-name=sccp-{name}", $"--output={log}", .. own, .. arguments]);

        // It prints NUMBER or NUMBER;CLUSTER once the job is queued. With --wait its exit code is the job's own.
        string[]? parts = printed.Split('\n').Select(line => line.Trim().Split(';'))
            .LastOrDefault(parts => parts[0] != "" && parts[0].All(char.IsAsciiDigit));
        cluster ??= parts?.ElementAtOrDefault(1);
        return parts is null ? null : new(parts[0], cluster);
    }
}
