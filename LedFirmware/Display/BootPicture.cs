using LedFirmware.Chips;

namespace LedFirmware.Display
{
    /// <summary>The picture in the settings. Currents are kept free of the calibration, which may change later.</summary>
    internal static class BootPicture
    {
        public static byte[] Take(Chain chain)
        {
            byte[] picture = chain.Picture.Copy();
            if (!chain.ShowsCurrents)
            {
                return picture;
            }

            Register currents = new Register(chain.Currents.Channels, chain.Currents.Bits, 0);
            currents.Paste(picture);
            currents.Rescale(chain.Settings.Correction, null);
            return currents.Bytes;
        }

        public static void Show(Chain chain)
        {
            chain.Select(chain.Settings.BootPictureIsCurrents);
            chain.Picture.Paste(chain.Settings.BootPicture);
            if (chain.ShowsCurrents)
            {
                chain.Currents.Rescale(null, chain.Settings.Correction);
            }

            chain.Show();
        }
    }
}
