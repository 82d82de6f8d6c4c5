namespace Sccp.Cli;

/// <summary>What the process returns. Scripts depend on these numbers.</summary>
internal enum ExitCode
{
    Done = 0,
    Failed = 1,
    BadInput = 2,
    Infeasible = 3,
    Unbounded = 4,
    StoppedEarly = 5,
    Refused = 6,
}
