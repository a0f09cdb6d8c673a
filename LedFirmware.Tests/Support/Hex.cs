using System;

namespace LedFirmware.Tests
{
    /// <summary>Bytes as text, such as <c>0A BC 00*21</c>. Four or more equal bytes are written as a run.</summary>
    internal static class Hex
    {
        private const string Digits = "0123456789ABCDEF";

        public static string Of(byte[] bytes) => Of(bytes, 0, bytes.Length);

        public static string Of(byte[] bytes, int start, int end)
        {
            string text = "";
            for (int i = start; i < end;)
            {
                int run = 1;
                while (i + run < end && bytes[i + run] == bytes[i])
                {
                    run++;
                }

                text += (i == start ? "" : " ") + Of(bytes[i]) + (run < 4 ? "" : "*" + run);
                i += run < 4 ? 1 : run;
            }

            return text;
        }

        public static string Of(byte value) => Digits.Substring(value >> 4, 1) + Digits.Substring(value & 15, 1);

        public static string LittleEndian(int value, int size) => Of(BitConverter.GetBytes(value), 0, size);

        public static string Ascii(string text)
        {
            byte[] bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            return Of(bytes);
        }

        public static string Text(byte[] bytes, int start, int end)
        {
            char[] text = new char[end - start];
            for (int i = 0; i < text.Length; i++)
            {
                text[i] = (char)bytes[start + i];
            }

            return text.Length == 0 ? "" : new string(text);
        }

        public static byte[] Bytes(string hex)
        {
            string[] words = hex.Split(' ');
            int length = 0;
            foreach (string word in words)
            {
                length += Count(word);
            }

            byte[] bytes = new byte[length];
            length = 0;
            foreach (string word in words)
            {
                for (int left = Count(word); left > 0; left--)
                {
                    bytes[length++] = (byte)((Digits.IndexOf(word[0]) << 4) | Digits.IndexOf(word[1]));
                }
            }

            return bytes;
        }

        public static byte[] Slice(byte[] bytes, int start, int end)
        {
            byte[] slice = new byte[end - start];
            Array.Copy(bytes, start, slice, 0, slice.Length);
            return slice;
        }

        private static int Count(string word) => word.Length == 0 ? 0 : word.Length == 2 ? 1 : int.Parse(word.Substring(3));
    }
}
