using System;

namespace LedFirmware.Benchmark
{
    internal static class Heap
    {
        private const int Frames = 100;

        /// <summary>Collects, and returns the free bytes.</summary>
        public static int Free() => (int)nanoFramework.Runtime.Native.GC.Run(false);

        /// <summary>
        /// Returns the bytes that a frame allocates. Asking for the free memory would collect them first,
        /// so this counts the small objects that still fit after the work, and again after twice the work.
        /// </summary>
        public static int Garbage(Work work)
        {
            // What the work keeps is then the same for both counts.
            work.Run(1);
            int free = Free();
            int once = RoomAfter(work, Frames);
            int twice = RoomAfter(work, 2 * Frames);

            // Each count includes the same fixed costs, such as call frames, so this is the count after no work.
            int empty = once + (once - twice);
            int objectSize = (free + (empty / 2)) / empty;

            // Rounded up, so that 0 means not one object in all those frames.
            return (((once - twice) * objectSize) + Frames - 1) / Frames;
        }

        private static int RoomAfter(Work work, int frames)
        {
            Free();
            WeakReference canary = new WeakReference(new object());
            work.Run(frames);
            if (!canary.IsAlive)
            {
                throw new InvalidOperationException("a collection ran during the work");
            }

            int objects = 0;
            for (; canary.IsAlive; objects++)
            {
                _ = new object();
            }

            return objects;
        }
    }
}
