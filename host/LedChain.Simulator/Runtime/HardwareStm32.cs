using LedChain.Simulator.Machine;

namespace nanoFramework.Hardware.Stm32;

internal static class Utilities
{
    public static byte[] UniqueDeviceId => [.. Mcu.Native<Stm32Mcu>().Bench.UniqueId];
}
