using System;
using LedFirmware.Hardware;

namespace LedFirmware.Settings
{
    /// <summary>
    /// Keeps settings in two slots and never writes to the one with the newest intact image, so a
    /// power cut leaves either that image or the new one.
    /// </summary>
    internal sealed class SettingsStore
    {
        private readonly IStorage _storage;
        private readonly ICrc32 _crc;

        // What the last Scan found.
        private int _newestSlot;
        private int _generation;
        private bool _written;

        public SettingsStore(IStorage storage, ICrc32 crc)
        {
            _storage = storage;
            _crc = crc;
        }

        /// <summary>Returns the stored settings, or null when none were ever saved.</summary>
        public Configuration Load()
        {
            if (_storage == null)
            {
                return null;
            }

            byte[] image = Scan();
            return _written ? SettingsImage.Decode(image, _crc) : null;
        }

        public void Save(Configuration settings)
        {
            if (_storage == null)
            {
                throw new RefusedException("this board has no storage; keep the settings on the host with 'ledchain config export'");
            }

            byte[] stored;
            try
            {
                Scan();
                int slot = 1 - _newestSlot;
                _storage.Write(slot, SettingsImage.Encode(settings, _generation + 1, _crc));
                stored = _storage.Read(slot);
            }
            catch (Exception error)
            {
                // A refusal, because the chain was not touched and should stay lit.
                throw new RefusedException("storage failed with " + error.GetType().Name + "; it may be full or worn");
            }

            if (!SettingsImage.IsIntact(stored, _crc) || SettingsImage.Generation(stored) != _generation + 1)
            {
                throw new RefusedException("the settings did not read back from storage; the ones saved before still hold");
            }
        }

        private byte[] Scan()
        {
            byte[] newest = null;
            _newestSlot = 1;
            _generation = 0;
            _written = false;
            for (int slot = 0; slot < 2; slot++)
            {
                byte[] image = Read(slot);
                _written |= image != null;
                if (SettingsImage.IsIntact(image, _crc) && (newest == null || SettingsImage.Generation(image) > _generation))
                {
                    newest = image;
                    _newestSlot = slot;
                    _generation = SettingsImage.Generation(image);
                }
            }

            return newest;
        }

        private byte[] Read(int slot)
        {
            try
            {
                return _storage.Read(slot);
            }
            catch (OutOfMemoryException)
            {
                // The slot may well be the good one, which a save must not take for ruined.
                throw;
            }
            catch (Exception)
            {
                // A ruined slot hides neither the other one nor the way to replace it.
                return new byte[0];
            }
        }
    }
}
