using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Sccp.Cli.Tests.Support;

/// <summary>A real Slurm of one node on loopback, with its own key, ports and state, so that no other cluster is touched.</summary>
internal sealed class SlurmCluster : IDisposable
{
    public static readonly string[] Programs = ["munged", "slurmctld", "slurmd", "sbatch", "sinfo"];

    private readonly string folder = Directory.CreateTempSubdirectory("slurm-").FullName;
    private readonly Stack<Child> daemons = [];

    /// <summary>What sends a command to this cluster.</summary>
    public (string Name, string Value) Setting => ("SLURM_CONF", $"{folder}/slurm.conf");

    public void Start()
    {
        File.WriteAllBytes($"{folder}/munge.key", RandomNumberGenerator.GetBytes(128));
        File.WriteAllText(Setting.Value, Configuration());
        Launch(
            "munged", "-F", "-f", $"--key-file={folder}/munge.key", $"--socket={folder}/munge.sock",
            $"--pid-file={folder}/munge.pid", $"--seed-file={folder}/munge.seed").WaitUntil(() => File.Exists($"{folder}/munge.pid"));
        Launch("slurmctld", "-D");
        Launch("slurmd", "-D", "-N", "node").WaitUntil(() =>
        {
            using var info = new Child(Child.Find("sinfo"), ["--noheader", "--format=%T"], Setting);
            return info.Finish().Out.Trim() == "idle";
        });
    }

    public void Dispose()
    {
        while (daemons.TryPop(out Child daemon))
            daemon.Dispose();
        Directory.Delete(folder, recursive: true);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private Child Launch(string program, params string[] arguments)
    {
        daemons.Push(new(Child.Find(program), arguments, Setting));
        return daemons.Peek();
    }

    private string Configuration() => $"""
        ClusterName=test
        SlurmctldHost={Environment.MachineName}(127.0.0.1)
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmctldPort={FreePort()}
        SlurmdPort={FreePort()}
        AuthInfo=socket={folder}/munge.sock
        SlurmUser={Environment.UserName}
        SlurmdUser={Environment.UserName}
        StateSaveLocation={folder}
        SlurmdSpoolDir={folder}
        SlurmctldPidFile={folder}/slurmctld.pid
        SlurmdPidFile={folder}/slurmd.pid
        ProctrackType=proctrack/pgid
        TaskPlugin=task/none
        MpiDefault=none
        MaxArraySize=3
        SelectType=select/cons_tres
        SelectTypeParameters=CR_CPU
        SlurmdParameters=config_overrides
        SchedulerParameters=batch_sched_delay=0,sched_interval=1
        NodeName=node NodeHostname={Environment.MachineName} NodeAddr=127.0.0.1 CPUs=2
        PartitionName=all Nodes=ALL Default=YES State=UP

        """;
}
