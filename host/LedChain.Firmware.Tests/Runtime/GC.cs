namespace nanoFramework.Runtime.Native;

/// <summary>Memory is measured only on nanoCLR. Here there is always enough.</summary>
internal static class GC
{
    public static uint Run(bool compactHeap) => int.MaxValue;
}
