namespace Sccp.Cli.Tests.Support;

/// <summary>A clock whose timer fires only when a test says so.</summary>
internal sealed class StoppedClock : TimeProvider
{
    public Action Tick { get; private set; }

    public override long GetTimestamp() => 0;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        Tick = () => callback(state);
        return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
    }
}
