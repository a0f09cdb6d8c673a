using System.Collections;

namespace LedFirmware.Link
{
    /// <summary>The words of a command line. Word 0 is the command.</summary>
    internal sealed class Words
    {
        private readonly ArrayList _words = new ArrayList();
        private string _usage;

        public Words(string line)
        {
            foreach (string word in line.Split(' '))
            {
                if (word.Length > 0)
                {
                    _words.Add(word);
                }
            }
        }

        public string this[int index] => index < _words.Count ? (string)_words[index] : "";

        public bool HasArguments => _words.Count > 1;

        /// <summary>Checks the number of words against a line of help, where optional ones are in brackets.</summary>
        public void Expect(string usage)
        {
            _usage = usage;
            int most = new Words(usage)._words.Count;
            int bracket = usage.IndexOf('[');
            int least = bracket < 0 ? most : new Words(usage.Substring(0, bracket))._words.Count;
            if (_words.Count != most && _words.Count != least)
            {
                throw new RefusedException("wrong number of words; usage: " + usage);
            }
        }

        public int Number(int index, string name) => Parse(this[index], name, 0);

        public int Number(int index, string name, int min, int max)
        {
            int value = Number(index, name);
            RefusedException.UnlessInRange(name, value, min, max);
            return value;
        }

        public int Hundredths(int index, string name) => Parse(this[index], name, 2);

        /// <summary>Reads a frequency such as 13500000, 500k or 13.5m, or auto as 0.</summary>
        public int Hertz(int index)
        {
            string word = this[index];
            if (word == "auto")
            {
                return 0;
            }

            char unit = word[word.Length - 1];
            int decimals = unit == 'm' ? 6 : unit == 'k' ? 3 : 0;
            int hertz = Parse(decimals == 0 ? word : word.Substring(0, word.Length - 1), "frequency", decimals);
            return hertz > 0 ? hertz : throw new RefusedException("a frequency cannot be 0; usage: " + _usage);
        }

        public bool Choice(int index, string yes, string no) =>
            this[index] == yes || (this[index] == no ? false : throw new RefusedException("'" + this[index] + "' is neither " + yes + " nor " + no));

        // Returns the number times 10 ^ decimals. The runtime's own parser accepts too much.
        private int Parse(string word, string name, int decimals)
        {
            long value = 0;
            int digits = 0;
            bool fraction = false;
            foreach (char c in word.ToCharArray())
            {
                if (c == '.' && !fraction && decimals > 0)
                {
                    fraction = true;
                }
                else if (c >= '0' && c <= '9' && (!fraction || decimals-- > 0))
                {
                    value = value > int.MaxValue ? value : (value * 10) + (c - '0');
                    digits++;
                }
                else
                {
                    digits = 0;
                    break;
                }
            }

            for (; decimals > 0; decimals--)
            {
                value *= 10;
            }

            if (digits == 0)
            {
                throw new RefusedException(name + " '" + word + "' is not a valid number; usage: " + _usage);
            }

            return value <= int.MaxValue ? (int)value : throw new RefusedException(name + " " + word + " is out of range");
        }
    }
}
