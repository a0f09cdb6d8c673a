using System;
using LedFirmware.Chips;
using LedFirmware.Display;
using LedFirmware.Settings;

namespace LedFirmware.Link
{
    /// <summary>The console's commands. Packets carry the same ones.</summary>
    internal sealed class Commands
    {
        // Also the grammar: the text before the colon gives a command's number of words.
        private const string Help =
            "help: list the commands\n"
            + "info: describe the board, the chain and the counters\n"
            + "chain CHIP COUNT: choose the chips, and go dark\n"
            + "set CHANNEL LEVEL: set one channel\n"
            + "get CHANNEL: print a channel's level and dot correction\n"
            + "fill LEVEL: set every channel\n"
            + "dc CHANNEL|all VALUE: set dot correction\n"
            + "blank on|off: turn the outputs off, keeping the picture\n"
            + "brightness PERCENT: dim an on/off chip\n"
            + "unconnected [CHANNEL|all on|off]: mark or list channels without an LED\n"
            + "diagnose: name open LEDs and overheated chips\n"
            + "selftest: count the chips and bit errors through SOUT\n"
            + "walk [MILLISECONDS|off]: light each channel in turn\n"
            + "clear: clear the alarms\n"
            + "sclk HZ|auto: set the shift clock\n"
            + "gsclk HZ|auto: set the grayscale clock\n"
            + "latch hold|gate: choose how XLAT gets inside BLANK\n"
            + "somode low|high: say how SOMODE is wired\n"
            + "baud RATE: set the port's speed\n"
            + "gamma EXPONENT: set the curve for 8-bit sources\n"
            + "dmx ADDRESS: set the DMX slot of channel 0\n"
            + "silence SECONDS|hold: go dark when frames stop\n"
            + "boot picture|dark: start with the present picture, or dark\n"
            + "save: store the settings";

        private readonly Controller _controller;
        private bool _booting;

        public Commands(Controller controller) => _controller = controller;

        /// <summary>Writes the lines of the answer but not its end, and throws on failure.</summary>
        public void Execute(string line, Reply reply)
        {
            Words words = new Words(line);
            words.Expect(Usage(words[0]));
            switch (words[0])
            {
                case "help":
                    foreach (string help in Help.Split('\n'))
                    {
                        reply.Line(help);
                    }

                    break;
                case "info":
                    Reports.Info(_controller, reply);
                    break;
                case "get":
                    Reports.Channel(_controller.Chain, Channel(words), reply);
                    break;
                default:
                    _controller.Walk.Stop();
                    Act(words, reply);
                    break;
            }
        }

        public void ExecuteDefaults(string[] lines)
        {
            _booting = true;
            foreach (string line in lines)
            {
                try
                {
                    Execute(line.ToLower(), new TextReply(_controller.Board.Port));
                }
                catch (Exception error)
                {
                    _controller.Chain.SetDark(true);
                    throw new RefusedException("default '" + line + "': " + Controller.Describe(error));
                }
            }

            _booting = false;
        }

        /// <summary>Returns the cause to report. Anything but a refusal may have stopped half way, and is counted.</summary>
        public string Explain(Exception error)
        {
            if (!(error is RefusedException))
            {
                _controller.Survive(error);
            }

            return Controller.Describe(error);
        }

        private static string Usage(string command)
        {
            string help = "\n" + Help;
            int start = help.IndexOf("\n" + command + " ");
            start = start < 0 ? help.IndexOf("\n" + command + ":") : start;
            if (start < 0 || command.IndexOf(':') >= 0)
            {
                throw new RefusedException("unknown command '" + command + "'; try help");
            }

            return help.Substring(start + 1, help.IndexOf(':', start) - start - 1);
        }

        private int Channel(Words words) => words.Number(1, "channel", 0, _controller.Settings.Channels - 1);

        private void Act(Words words, Reply reply)
        {
            Chain chain = _controller.Chain;
            switch (words[0])
            {
                case "chain":
                    SetChain(Chip.Find(words[1]), words.Number(2, "chip count"));
                    break;
                case "set":
                    Set(chain, Channel(words), words.Number(2, "level", 0, chain.Levels.Max));
                    Drawn(reply);
                    break;
                case "fill":
                    chain.Fill(words.Number(1, "level", 0, chain.Levels.Max));
                    Drawn(reply);
                    break;
                case "blank":
                    _controller.Blanked = words.Choice(1, "on", "off");
                    _controller.UpdateDarkness();
                    break;
                case "diagnose":
                    Reports.Diagnosis(Diagnosis.Run(chain), reply);
                    break;
                case "selftest":
                    Reports.SelfTest(SelfTest.Run(chain), chain, reply);
                    break;
                case "walk":
                    if (words[1] != "off")
                    {
                        int step = words.HasArguments ? words.Number(1, "step", 20, 60_000) : 500;
                        _controller.Walk.Start(chain, step, _controller.Board.Clock.Read());
                        WarnIfHot(reply);
                    }

                    break;
                case "clear":
                    _controller.Watch.Clear(chain);
                    _controller.UpdateDarkness();
                    break;
                case "save":
                    _controller.Store.Save(chain.Settings);
                    _controller.SettingsOrigin = "stored";
                    break;
                case "unconnected" when !words.HasArguments:
                    Reports.Unconnected(chain.Settings, reply);
                    break;
                default:
                    _controller.Apply(SettingCommands.Change(chain, words));
                    break;
            }
        }

        private void SetChain(Chip chip, int count)
        {
            Chain old = _controller.Chain;
            _controller.Apply(old.Settings.WithChain(chip, count));
            if (_booting)
            {
                // A default is only a guess at the wiring, so the pins wait for the first picture.
                return;
            }

            Chain chain = _controller.Chain;
            chain.Select(false);
            chain.Levels.Fill(0);
            chain.Load();
        }

        private static void Set(Chain chain, int channel, int level)
        {
            Configuration settings = chain.Settings;
            if (level > 0 && settings.IsUnconnected(channel))
            {
                throw new RefusedException("channel " + channel + " is marked unconnected");
            }

            chain.Select(false);
            chain.Levels.Set(channel, level);
            chain.Show();
        }

        private void Drawn(Reply reply)
        {
            _controller.ForgetHost();
            WarnIfHot(reply);
        }

        private void WarnIfHot(Reply reply)
        {
            if ((_controller.Watch.Alarms & FaultWatch.Overheated) != 0)
            {
                reply.Line("overheated: the chain stays dark until clear");
            }
        }
    }
}
