using System;

namespace LedFirmware
{
    /// <summary>A request that changed nothing. The message names the cause and goes to the user.</summary>
    internal sealed class RefusedException : Exception
    {
        public RefusedException(string message)
            : base(message)
        {
        }

        public static void UnlessInRange(string name, int value, int min, int max)
        {
            if (value < min || value > max)
            {
                throw new RefusedException(name + " " + value + " is out of range " + min + " to " + max);
            }
        }
    }
}
