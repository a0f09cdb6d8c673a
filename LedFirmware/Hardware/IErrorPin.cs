namespace LedFirmware.Hardware
{
    /// <summary>The input from the chain's open-drain XERR or XDOWN line.</summary>
    public interface IErrorPin
    {
        /// <summary>Reads the pin with the MCU's weak pull-up, so that a missing wire is no fault.</summary>
        bool IsLow();

        /// <summary>Tells whether the pin follows the MCU's weak pull both up and down, as it does with no wire.</summary>
        bool IsFloating();
    }
}
