namespace Subscriptions.Application.Payments;

/// <summary>Applies a stored webhook again, now. What it has booked before is not booked twice.</summary>
public sealed record ReplayProviderEventCommand(string Id) : ICommand<ProviderEventDocument>;

internal sealed class ReplayProviderEventHandler(IProviderEventRepository events, Clock clock) : IRequestHandler<ReplayProviderEventCommand, ProviderEventDocument>
{
    public async Task<ProviderEventDocument> Handle(ReplayProviderEventCommand command, CancellationToken ct)
    {
        var stored = await events.GetAsync(command.Id, ct);
        stored.Replay(clock.Now);
        return ProviderEventDocument.From(stored);
    }
}

internal sealed class ApplyReplayedEvent(WebhookInbox inbox, IProviderEventRepository events) : IFollowUp<ReplayProviderEventCommand, ProviderEventDocument>
{
    public async Task<ProviderEventDocument> RunAsync(ReplayProviderEventCommand command, ProviderEventDocument committed, CancellationToken ct)
    {
        await inbox.RunAsync(committed.Id, ct);
        return ProviderEventDocument.From(await events.GetAsync(committed.Id, ct));
    }
}
