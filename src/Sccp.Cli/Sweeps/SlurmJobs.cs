using System.ComponentModel;
using System.Diagnostics;
using Sccp.Files;

namespace Sccp.Cli.Sweeps;

/// <summary>Hands a sweep to Slurm: a job array whose tasks each solve a share, and then one job that merges what they kept.</summary>
/// <param name="folder">Takes the scripts and the logs.</param>
/// <param name="sweep">The arguments of sccp that run the sweep, from any folder.</param>
/// <param name="wishes">The user's own arguments for sbatch.</param>
internal sealed class SlurmJobs(string folder, IEnumerable<string> sweep, IEnumerable<string> wishes)
{
    /// <summary>Submits the array, and returns its job's number.</summary>
    public string SubmitTasks(int count) => Submit(
        "task", $"--task \"$SLURM_ARRAY_TASK_ID/{count}\" --threads \"${{SLURM_CPUS_ON_NODE:-1}}\"", "%A-%a", $"--array=1-{count}");

    /// <summary>Submits the merge, which runs however the tasks end, and returns its job's number.</summary>
    public string SubmitMerge(string tasks, bool wait) =>
        Submit("merge", "--merge", "%j", [$"--dependency=afterany:{tasks}", "--cpus-per-task=1", .. wait ? (string[])["--wait"] : []]);

    /// <summary>The words that start this very program, whether it runs by itself or under <c>dotnet</c>.</summary>
    private static string[] Self() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "Sccp.Cli.dll")]
        : [Environment.ProcessPath!];

    private string Submit(string name, string role, string logNumber, params string[] arguments)
    {
        string script = Path.Combine(folder, $"{name}.sh");
        OutputFile.WriteText(script, writer => writer.Write($"#!/bin/sh\nexec {Shell.Join([.. Self(), .. sweep])} {role}\n"));

        // In the name of a log, Slurm reads % as the start of a number.
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), $"{name}-{logNumber}.log");
        return Sbatch(["--parsable", $"--job-name=sccp-{name}", $"--output={log}", .. wishes, .. arguments, script]);
    }

    private static string Sbatch(string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process sbatch = Process.Start(start)!;
            Task<string> complaint = sbatch.StandardError.ReadToEndAsync();
            string printed = sbatch.StandardOutput.ReadToEnd();
            sbatch.WaitForExit();

            // It prints NUMBER or NUMBER;CLUSTER once the job is queued. With --wait its exit code is the job's own.
            IEnumerable<string> jobs = printed.Split('\n').Select(line => line.Split(';')[0].Trim());
            return jobs.LastOrDefault(job => job != "" && job.All(char.IsAsciiDigit))
                ?? throw new UsageException($"Slurm did not take the job: {complaint.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new UsageException("--slurm needs the command sbatch, which was not found. Run this on a cluster, or leave --slurm out.");
        }
    }
}
