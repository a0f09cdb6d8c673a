using LedFirmware.Chips;

namespace LedFirmware.Display
{
    /// <summary>Maps 8-bit values to what a chip can show.</summary>
    internal static class GammaTable
    {
        private const int Threshold = 128;

        // Series are cut off here, which keeps the sum of 255 steps well within a 12-bit count.
        private const double Negligible = 1e-10;

        /// <summary>Entry v is round(max * (v / 255) ^ gamma), or a threshold for a chip that only switches.</summary>
        public static ushort[] For(Chip chip, int gammaHundredths)
        {
            int max = chip.DimsByCurrent ? chip.MaxCorrection : (1 << chip.LevelBits) - 1;
            ushort[] table = new ushort[256];
            double level = max;
            for (int value = 255; value > 0; value--)
            {
                table[value] = (ushort)(max == 1 ? (value >= Threshold ? 1 : 0) : (int)(level + 0.5));
                if (value > 1 && max > 1)
                {
                    // mscorlib has no Math. Neighbouring entries are close, so both series are short.
                    level /= Exp(gammaHundredths / 100.0 * LogOfStep(value));
                }
            }

            return table;
        }

        // ln(v / (v - 1)) = 2 atanh(1 / (2v - 1))
        private static double LogOfStep(int value)
        {
            double x = 1.0 / ((2 * value) - 1);
            double sum = 0;
            double power = x;
            for (int n = 1; power > Negligible; n += 2)
            {
                sum += power / n;
                power *= x * x;
            }

            return 2 * sum;
        }

        private static double Exp(double x)
        {
            double sum = 0;
            double term = 1;
            for (int n = 1; term > Negligible; n++)
            {
                sum += term;
                term *= x / n;
            }

            return sum;
        }
    }
}
