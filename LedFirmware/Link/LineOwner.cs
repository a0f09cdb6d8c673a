namespace LedFirmware.Link
{
    /// <summary>
    /// What the line has carried since it was last quiet for a second. It keeps the payload of a
    /// damaged frame from being read as a frame of another kind, or as a command.
    /// </summary>
    internal sealed class LineOwner
    {
        /// <summary>The protocol that was recognised, or null. Only it and packets are accepted.</summary>
        public Protocol Protocol;

        /// <summary>Something other than text has come, so the console is deaf.</summary>
        public bool Binary;

        /// <summary>The bursts of noise since the last good frame or packet. A quiet line does not reset it.</summary>
        public int Strikes;

        /// <summary>The byte before the unread input if it was noise, and -1 after a frame, text or a pause.</summary>
        public int LastNoise = -1;

        public void Release()
        {
            Protocol = null;
            Binary = false;
        }
    }
}
