using LedFirmware.Settings;

namespace LedFirmware.Link
{
    /// <summary>Refuses a chain that would run out of memory later. LedFirmware.Benchmark checks the figures.</summary>
    internal static class MemoryBudget
    {
        // The gamma table, object headers, call frames and a command's strings.
        private const int Fixed = 8 * 1024;
        private const int RoomForGarbage = 8 * 1024;

        /// <summary>Returns the most bytes that the chain takes, whatever is set afterwards.</summary>
        public static int Peak(Configuration settings)
        {
            int levels = settings.FrameSize(false);
            int picture = settings.FrameSize(settings.Chip.DimsByCurrent);
            int buffers = levels + settings.FrameSize(true) + settings.Channels + Packet.MaxPayload(settings);

            // An index and a mask for every byte that holds an unconnected channel.
            int mask = 3 * levels;

            // The settings, and two images of them during a save. A diagnosis takes less than those two.
            int image = settings.Correction.Length + settings.Unconnected.Length + picture;
            return Fixed + buffers + mask + (3 * image);
        }

        public static void Require(Configuration settings, int free)
        {
            int needed = Peak(settings) + RoomForGarbage;
            if (needed > free)
            {
                throw new RefusedException("not enough memory: " + settings.Count + " chips need " + needed + " bytes and " + free + " are free");
            }
        }
    }
}
