using System;
using LedFirmware.Boards;
using LedFirmware.Chips;

namespace LedFirmware.Benchmark
{
    /// <summary>Measures the firmware on the interpreter, and prints each figure with its target.</summary>
    internal static class Program
    {
        private const int Chips = 40;

        private static bool _missed;

        public static void Main()
        {
            try
            {
                Packets();
                Streams();
                Garbage();
                Memory();
                Console.WriteLine(_missed ? "Some target is not met." : "Every target is met.");
            }
            catch (Exception error)
            {
                // The runtime would end the program without a word.
                Console.WriteLine("The benchmark stopped: " + error.Message + "\n" + error.StackTrace);
            }
        }

        private static void Packets()
        {
            Work baseline = new PackAndCrc(Chips);
            Work one = Frames(1);
            Work forty = Frames(Chips);
            Work many = Frames(400);
            Work native = Traffic.Packets(Chips, new StandIn(new NativeCrc32()));
            Work set = Traffic.Lines(Chips, "set 0 1000", "set 0 2000");
            Work fill = Traffic.Lines(Chips, "fill 1000", "fill 2000");
            Timing.Measure(baseline, one, forty, many, native, set, fill);

            Console.WriteLine("Packet frames, latched and acknowledged, with a constant-time CRC");
            Print("pack and CRC in C#, 40 chips", Time(baseline));
            double gain = baseline.Microseconds / forty.Microseconds;
            Judge("40 chips", Time(forty) + ", " + gain.ToString("F1") + " times less", "at least 20", gain >= 20);
            Print("1 chip", Time(one));
            AtMost("400 chips, against 1", many, one, 1.5);
            Print("40 chips with the native CRC", Time(native) + ", " + (baseline.Microseconds / native.Microseconds).ToString("F1") + " times less");

            Console.WriteLine("Console commands at 40 chips, against a packet frame");
            Print("set", Ratio(set, forty));
            Print("fill", Ratio(fill, forty));
        }

        private static void Streams()
        {
            Work bare = new GammaAndPack(Chips);
            Work adalight = Traffic.Adalight(Chips);
            Work tpm2 = Traffic.Tpm2(Chips);
            Work enttec = Traffic.Enttec(Chips);
            Timing.Measure(bare, adalight, tpm2, enttec);

            Console.WriteLine("Third-party frames at 40 chips, against the bare loop");
            Print("gamma and pack", Time(bare));
            AtMost("Adalight", adalight, bare, 1.3);
            AtMost("TPM2", tpm2, bare, 1.3);
            AtMost("Enttec", enttec, bare, 1.3);
        }

        private static void Garbage()
        {
            Console.WriteLine("Allocation per frame");
            Allocating control = new Allocating();
            int garbage = Heap.Garbage(control);
            control.Last = null;
            int size = Heap.Free();
            control.Run(1);
            size -= Heap.Free();
            Judge("control, one small array", garbage + " bytes", "its size, " + size, garbage == size);

            NoGarbage("packet", Frames(Chips));
            NoGarbage("Adalight", Traffic.Adalight(Chips));
            NoGarbage("TPM2", Traffic.Tpm2(Chips));
            NoGarbage("Enttec", Traffic.Enttec(Chips));
            Print("packet with the ESP32's adapters", AdapterGarbage(false) + " bytes");
            Print("packet with the STM32's adapters", AdapterGarbage(true) + " bytes");
        }

        private static void Memory()
        {
            Console.WriteLine("Firmware memory, TLC5945");
            foreach (int chips in new[] { 1, Chips, 400 })
            {
                Print(chips == 1 ? "1 chip" : chips + " chips", new Footprint("tlc5945", chips).Running + " bytes");
            }

            Console.WriteLine("Peak of 400 chips with every option, in a save, diagnosis or self-test");
            foreach (Chip chip in Chip.All)
            {
                Footprint footprint = new Footprint(chip.Name, 400);
                Judge(chip.Name, footprint.Peak + " bytes", "at most the estimate, " + footprint.Estimate, footprint.Peak <= footprint.Estimate);
            }
        }

        private static Traffic Frames(int chips) => Traffic.Packets(chips, new StandIn(new ConstantTimeCrc()));

        private static int AdapterGarbage(bool stm32) =>
            Heap.Garbage(Traffic.Packets(Chips, new StandIn(new NativeCrc32()) { Spi = new SpanSpi(stm32) }));

        private static void NoGarbage(string name, Work work)
        {
            int bytes = Heap.Garbage(work);
            Judge(name, bytes + " bytes", "0", bytes == 0);
        }

        private static string Time(Work work) => work.Microseconds.ToString("F2") + " us";

        private static string Ratio(Work work, Work other) => Time(work) + ", " + (work.Microseconds / other.Microseconds).ToString("F2") + " times";

        private static void AtMost(string name, Work work, Work other, double limit) =>
            Judge(name, Ratio(work, other), "at most " + limit.ToString("F1"), work.Microseconds <= limit * other.Microseconds);

        private static void Judge(string name, string figure, string target, bool met)
        {
            _missed |= !met;
            Print(name, figure.PadRight(28) + (met ? "met: " : "MISSED: ") + target);
        }

        private static void Print(string name, string figure) => Console.WriteLine("- " + name.PadRight(36) + figure);
    }
}
