namespace Sccp.Bench;

/// <summary>A measurement could not be taken, or its answers disagree.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);

/// <summary>A suite has nothing to compare with on this machine.</summary>
internal sealed class MissingPeerException(string message) : Exception(message);
