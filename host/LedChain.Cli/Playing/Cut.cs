using LedChain.Cli.Files;

namespace LedChain.Cli.Playing;

/// <summary>The part of a show to play. A count of null goes to its end.</summary>
internal sealed record Cut(int FirstChannel = 0, long Start = 0, long? Count = null)
{
    /// <summary>Refuses a cut that would play nothing of the show.</summary>
    public void Check(IShow show)
    {
        if (FirstChannel >= show.Channels)
        {
            throw new FailureException($"--first-channel {FirstChannel} is beyond the show, whose channels are 0 to {show.Channels - 1}.");
        }

        if (Start >= show.FrameCount)
        {
            throw new FailureException($"--start {Start} is beyond the show, whose frames are 0 to {show.FrameCount - 1}.");
        }
    }
}
