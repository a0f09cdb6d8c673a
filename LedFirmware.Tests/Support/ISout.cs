namespace LedFirmware.Tests
{
    /// <summary>The far end of a chain. It is offered every transfer, with <c>received</c> cleared.</summary>
    internal interface ISout
    {
        void Shift(byte[] sent, byte[] received, int count);
    }
}
