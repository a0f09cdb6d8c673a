using LedFirmware.Hardware;

namespace LedFirmware.Chips
{
    /// <summary>What one type of chip needs. The defaults describe a plain 16-bit shift register with a latch.</summary>
    internal abstract class Chip
    {
        public static Chip[] All => new Chip[]
        {
            new Tlc5945(),
            new Tlc5922(),
            new Tlc5921(),
            new Tlc5925(),
            new Tlc6C5912(),
        };

        public abstract string Name { get; }

        public virtual int Channels => 16;

        public virtual int LevelBits => 1;

        /// <summary>Gets the width of a channel's dot correction, or 0 when the chip has none.</summary>
        public virtual int CorrectionBits => 0;

        /// <summary>Gets the number of dummy bytes ahead of the levels.</summary>
        public virtual int LevelLead => 0;

        /// <summary>Gets the number of dummy bytes ahead of the dot correction.</summary>
        public virtual int CorrectionLead => 0;

        /// <summary>Gets a value indicating whether levels may be latched only while the outputs are off.</summary>
        public virtual bool LatchesInBlank => false;

        public virtual bool HasSoMode => false;

        public virtual FaultReport Faults => FaultReport.None;

        public bool HasGrayscale => LevelBits > 1;

        /// <summary>Gets a value indicating whether 8-bit sources drive the dot correction, for want of grayscale.</summary>
        public bool DimsByCurrent => !HasGrayscale && CorrectionBits > 0;

        public int MaxCorrection => (1 << CorrectionBits) - 1;

        public static Chip Find(string name)
        {
            string names = "";
            foreach (Chip chip in All)
            {
                if (chip.Name == name)
                {
                    return chip;
                }

                names += " " + chip.Name;
            }

            throw new RefusedException("unknown chip '" + name + "'; use one of" + names);
        }

        public abstract ShiftLimits Limits(bool cascade, bool soModeHigh);

        /// <summary>
        /// Brings every register from any state to the given one. The outputs are off, and MODE and
        /// the latch are low before and after.
        /// </summary>
        public virtual void Load(ChainPins pins, Register levels, Register correction) => Write(pins, levels);

        protected static void Write(ChainPins pins, Register register)
        {
            pins.Spi.Write(register.Bytes, register.Bytes.Length);
            pins.Latch.Pulse();
        }

        protected static void WriteWithModeHigh(ChainPins pins, Register register)
        {
            pins.Mode.Write(true);
            Write(pins, register);
            pins.Mode.Write(false);
        }
    }
}
