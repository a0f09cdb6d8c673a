namespace LedFirmware.Link
{
    /// <summary>A parser for one kind of binary traffic. It is offered the unread input, from index 0.</summary>
    internal abstract class Protocol
    {
        public const int NotMine = 0;

        /// <summary>The frame has ended badly. The byte that showed it is left, as it may start the next one.</summary>
        public const int Reread = -1;

        /// <summary>Part of a frame has been consumed, so whatever comes next is for this parser.</summary>
        public bool InFrame;

        /// <summary>Returns the bytes consumed, or <see cref="NotMine"/>, or minus the bytes it needs to go on.</summary>
        public abstract int Take(byte[] data, int count);

        /// <summary>The bytes that <see cref="Take"/> needed are not coming. Ends the frame and returns the bytes consumed.</summary>
        public abstract int Abandon(byte[] data, int count);
    }
}
