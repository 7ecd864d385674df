namespace Subscriptions.Application.ReadModels;

/// <summary>A change has become a dead letter. Handlers run in the transaction that marks it so.</summary>
public sealed record ProjectionAbandoned(string Type, string Id) : INotification;
