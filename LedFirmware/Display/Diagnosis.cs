using System;
using LedFirmware.Chips;
using LedFirmware.Settings;

namespace LedFirmware.Display
{
    /// <summary>Finds open LEDs and overheated chips, then restores the picture.</summary>
    internal static class Diagnosis
    {
        // XDOWN is valid this long after an output or BLANK changes.
        public const int SettleMicroseconds = 2;

        public static Findings Run(Chain chain)
        {
            Configuration settings = chain.Settings;
            settings.Require(settings.Chip.Faults != FaultReport.None, "fault detection; try selftest or walk");
            bool status = settings.Chip.Faults == FaultReport.StatusPacket;
            Findings findings = new Findings(chain);
            Register probe = new Register(settings.Channels, settings.Chip.LevelBits, settings.Chip.LevelLead);
            try
            {
                chain.Suspend();
                chain.Blanking.Wait(SettleMicroseconds);
                if (chain.Pins.Error.IsFloating())
                {
                    findings.CannotTell = status
                        ? "XERR or its pull-up is not connected, so faults go unnoticed while running"
                        : "XDOWN or its pull-up is not connected";
                }

                if (status)
                {
                    new StatusReader(chain, probe, findings).Run();
                }
                else if (findings.CannotTell == null)
                {
                    ScanErrorPin(chain, probe, findings);
                }
            }
            finally
            {
                chain.Blanking.Hold();
                chain.Pins.Spi.Open(chain.Plan.ShiftHertz);
                chain.Load();
            }

            return findings;
        }

        private static void ScanErrorPin(Chain chain, Register probe, Findings findings)
        {
            // BLANK masks open LEDs, so a low line can only be heat.
            findings.Shutdown = chain.Pins.Error.IsLow();
            if (findings.Shutdown)
            {
                return;
            }

            Trips(chain, probe, 0, 0);
            chain.Blanking.Run(0);
            chain.Blanking.Wait(chain.Plan.CycleMicroseconds);
            int perChip = chain.Settings.Chip.Channels;
            for (int first = 0; first < probe.Channels; first += perChip)
            {
                // A whole chip at once spares the sound ones 16 steps each.
                bool suspect = Trips(chain, probe, first, perChip);
                for (int channel = first; suspect && channel < first + perChip; channel++)
                {
                    findings.Open.Set(channel, Trips(chain, probe, channel, 1) ? 1 : 0);
                }
            }

            // A shutdown during the scan would have made every later channel look open.
            findings.Shutdown = Trips(chain, probe, 0, 0);
            if (findings.Shutdown)
            {
                findings.Open.Fill(0);
            }
        }

        private static bool Trips(Chain chain, Register probe, int first, int count)
        {
            Array.Clear(probe.Bytes, 0, probe.Bytes.Length);
            for (int channel = first; channel < first + count; channel++)
            {
                probe.Set(channel, chain.Settings.IsUnconnected(channel) ? 0 : 1);
            }

            chain.Pins.Spi.Write(probe.Bytes, probe.Bytes.Length);
            chain.Pins.Latch.Pulse();
            chain.Blanking.Wait(SettleMicroseconds);
            return chain.Pins.Error.IsLow();
        }
    }
}
