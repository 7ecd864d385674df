namespace Subscriptions.Application.Common;

/// <summary>The program cannot start. The message is the one line that the operator sees.</summary>
public sealed class StartupException(string message, Exception? cause = null) : Exception(message.ReplaceLineEndings(" "), cause);
