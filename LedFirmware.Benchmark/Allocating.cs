namespace LedFirmware.Benchmark
{
    /// <summary>The control for <see cref="Heap.Garbage"/>: an array per frame, dropped at the next.</summary>
    internal sealed class Allocating : Work
    {
        public byte[] Last;

        public override void Run(int frames)
        {
            for (; frames > 0; frames--)
            {
                Last = new byte[1];
            }
        }
    }
}
