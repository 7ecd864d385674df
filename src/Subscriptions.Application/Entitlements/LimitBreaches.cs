using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Alerts;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Alerts;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Entitlements;

namespace Subscriptions.Application.Entitlements;

/// <param name="OwnerId">Who pays for the counter, whichever member ran into it.</param>
internal sealed record LimitBreach(string OwnerId, string Feature, long? Limit, string Window)
{
    public string Subject => $"{OwnerId}/{Feature}/{Window}";

    public static LimitBreach Of(Entitlement entitlement, Instant now)
    {
        // A limit never resets, so its window is the calendar month, for as long as its size stays.
        var window = entitlement.Feature.Kind == FeatureKind.Quota
            ? entitlement.Allowances.Max(allowance => allowance.WindowStart).ToString()
            : string.Create(CultureInfo.InvariantCulture, $"{now:uuuu-MM}/{entitlement.Limit}");
        return new LimitBreach(entitlement.Allowances[0].Counter.OwnerId, entitlement.Feature.Key, entitlement.Limit, window);
    }
}

/// <summary>Spares repeated refusals a second transaction. The database decides what is raised, so forgetting is harmless.</summary>
internal sealed class ReportedBreaches
{
    private const int MostRemembered = 10_000;

    private readonly ConcurrentDictionary<LimitBreach, bool> _known = new();

    public bool Contains(LimitBreach breach) => _known.ContainsKey(breach);

    public void Add(LimitBreach breach)
    {
        if (_known.Count >= MostRemembered)
            _known.Clear();

        _known[breach] = true;
    }
}

/// <summary>Raises the alert for a refused consume, in a transaction of its own.</summary>
internal sealed class ReportLimitBreaches(Meter meter, ReportedBreaches reported, IServiceProvider services) : IPipelineBehavior<ConsumeCommand, EntitlementDto>
{
    public async Task<EntitlementDto> Handle(ConsumeCommand command, RequestHandlerDelegate<EntitlementDto> next, CancellationToken ct)
    {
        try
        {
            return await next(ct);
        }
        catch (DomainException) when (meter.Breach is { } breach && !reported.Contains(breach))
        {
            await services.GetRequiredService<IUnitOfWork>().ExecuteAsync(() => RaiseAsync(breach), ct);
            reported.Add(breach);
            throw;
        }
    }

    // Its services are resolved only here, so that an allowed consume does not build them.
    private async Task<bool> RaiseAsync(LimitBreach breach)
    {
        var message = $"A request for more '{breach.Feature}' was refused at the limit of {breach.Limit}. The customer may want a larger plan.";
        await services.GetRequiredService<ICustomerRepository>().LockAsync(breach.OwnerId, CancellationToken.None);
        await services.GetRequiredService<AlertDesk>().RaiseAsync(AlertKind.LimitReached, breach.Subject, breach.OwnerId, message, CancellationToken.None);
        return true;
    }
}
