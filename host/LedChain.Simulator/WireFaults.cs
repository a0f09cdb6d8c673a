namespace LedChain.Simulator;

/// <summary>A broken line of the data path.</summary>
public enum DataFault
{
    None,
    SinLow,
    SinHigh,
    SclkMissing,
    SoutLow,
    SoutHigh,

    /// <summary>The MCU's input floats and reads noise.</summary>
    SoutMissing,
}

/// <summary>What is wrong between the board and the chain. It can be changed at any time.</summary>
public sealed class WireFaults
{
    public DataFault Data { get; set; }

    /// <summary>XERR or XDOWN does not reach the MCU.</summary>
    public bool ErrorWireMissing { get; set; }

    /// <summary>Above this shift clock, about one bit in 50 reaches the first chip wrong.</summary>
    public int ReliableHertz { get; set; } = int.MaxValue;
}
