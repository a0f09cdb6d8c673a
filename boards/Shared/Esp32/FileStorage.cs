using System.IO;
using LedFirmware.Hardware;

namespace LedFirmware.Boards
{
    /// <summary>A file per slot on the internal flash drive.</summary>
    internal sealed class FileStorage : IStorage
    {
        public byte[] Read(int slot) => File.Exists(PathOf(slot)) ? File.ReadAllBytes(PathOf(slot)) : null;

        public void Write(int slot, byte[] contents) => File.WriteAllBytes(PathOf(slot), contents);

        private static string PathOf(int slot) => "I:\\ledchain" + slot + ".bin";
    }
}
