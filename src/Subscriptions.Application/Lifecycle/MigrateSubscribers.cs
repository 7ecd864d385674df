using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.Application.Lifecycle;

/// <summary>Moves a plan's subscribers to its newest version, a batch at a time. Each is a transaction of its own.</summary>
/// <param name="Cursor">The <c>nextCursor</c> of the batch before.</param>
public sealed record MigrateSubscribersCommand(string Product, string Plan, Timing When = Timing.Now, string? Cursor = null) : IWorkflow<MigrationResult>;

public sealed record MigrationResult(int Migrated, int Unchanged, IReadOnlyList<SkippedSubscription> Skipped, string? NextCursor);

public sealed record SkippedSubscription(string Id, string Code, string Message);

internal sealed class MigrateSubscribersValidator : AbstractValidator<MigrateSubscribersCommand>
{
    public MigrateSubscribersValidator()
    {
        RuleFor(c => c.Product).Key();
        RuleFor(c => c.Plan).Key();
        RuleFor(c => c.Cursor).Must(cursor => cursor is null || Cursors.Decode(cursor) is not null).WithMessage("Must be the nextCursor of an earlier batch.");
    }
}

internal sealed class MigrateSubscribersHandler(
    ICatalogStore catalogs, ISubscriptionRepository subscriptions, Subscribers subscribers, IUnitOfWork unitOfWork, Caller caller, Clock clock)
    : IRequestHandler<MigrateSubscribersCommand, MigrationResult>
{
    private const int BatchSize = 1000;

    public async Task<MigrationResult> Handle(MigrateSubscribersCommand command, CancellationToken ct)
    {
        var planKey = CatalogEntry.PlanKey(command.Product, command.Plan);
        if ((await catalogs.GetAsync(ct)).FindEntry(EntryKind.Plan, planKey) is null)
            throw new NotFoundException("plan", planKey);

        var ids = await subscriptions.ListLiveOnPlanAsync(command.Product, command.Plan, Cursors.Decode(command.Cursor) ?? "", BatchSize, ct);
        var migrated = 0;
        List<SkippedSubscription> skipped = [];
        foreach (var id in ids)
        {
            try
            {
                migrated += await unitOfWork.ExecuteAsync(() => MigrateAsync(id, command.When), ct) ? 1 : 0;
            }
            catch (DomainException refusal)
            {
                skipped.Add(new SkippedSubscription(id, refusal.Code, refusal.Message));
            }
        }

        return new MigrationResult(migrated, ids.Count - migrated - skipped.Count, skipped, ids.Count == BatchSize ? Cursors.Encode(ids[^1]) : null);
    }

    private async Task<bool> MigrateAsync(string id, Timing when)
    {
        var (subscriber, subscription) = await subscribers.LockSubscriptionAsync(id, CancellationToken.None);
        return subscriber.Migrate(subscription, when, caller.Actor, clock.Now);
    }
}
