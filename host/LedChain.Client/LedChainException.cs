namespace LedChain.Client;

/// <summary>The board refused something or could not be reached. The message names the cause and suits an end user.</summary>
public sealed class LedChainException(string message, Exception? inner = null) : Exception(message, inner);
