namespace Subscriptions.Application.Common;

/// <summary>The caller may use the route, but not this option of it.</summary>
public sealed class ForbiddenException(string message) : Exception(message);
