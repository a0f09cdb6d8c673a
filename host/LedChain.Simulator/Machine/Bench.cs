namespace LedChain.Simulator.Machine;

/// <summary>What outlasts a power cycle.</summary>
internal sealed record Bench(SimulationOptions Options, Random Random, IDictionary<string, byte[]> Flash)
{
    /// <summary>Not seeded: no two boards have the same.</summary>
    public byte[] UniqueId { get; } = Guid.NewGuid().ToByteArray()[..12];
}
