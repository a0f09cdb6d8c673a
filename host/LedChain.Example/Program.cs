using LedChain.Client;

using var board = LedBoard.Connect(args[0]);
var light = new double[board.Info.Channels];
for (int channel = 0; channel < light.Length; channel++)
{
    light[channel] = (channel + 1.0) / light.Length;
    board.ShowLight(light);
    board.Wait(TimeSpan.FromMilliseconds(20));
}
board.Flush();
