using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Entitlements;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Payments;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.WebApi.Demo;

/// <summary>Lives through a year with made-up businesses, by the same commands that the API sends.</summary>
internal sealed class DemoYear(IServiceProvider services, TextWriter output)
{
    public const string ShowcaseCustomer = "demo-mess-1";

    private const int Months = 12;

    private static readonly Trade[] Trades =
    [
        new("dining", "mess", "Mess", "US", ["premium-365", "basic-180", "enterprise-180"], "members"),
        new("cafe", "cafe", "Café", "IN", ["cafe-yearly", "cafe-quarterly", "cafe-monthly"], null),
        new("saas", "company", "Studio", "DE", ["saas-starter-monthly", "saas-business-monthly", "saas-starter-yearly"], "products"),
        new("meal-delivery", "vendor", "Kitchen", "AU", ["vendor-standard-monthly", "vendor-pro-monthly", "vendor-commission-monthly"], "menu-items"),
    ];

    public static Instant StartOf(Instant today) => today.PlusOnWallClock(Period.FromMonths(-Months), DateTimeZone.Utc);

    public async Task RunAsync(Instant today, CancellationToken ct)
    {
        output.Write("Creating a year of demo data ");
        foreach (var trade in Trades)
            await SendAsync(new MergeCatalogCommand(ForOneType(Presets.Load(trade.Preset), trade.CustomerType)), ct);

        for (var month = 0; month < Months; month++)
        {
            foreach (var trade in Trades)
                await JoinAsync(trade, month, ct);

            await SendAsync(new MoveClockCommand(today.PlusOnWallClock(Period.FromMonths(month + 1 - Months), DateTimeZone.Utc)), ct);
            output.Write('.');
        }

        output.WriteLine();
    }

    /// <summary>The presets share one catalog here, and each customer should get only their own trade's trial.</summary>
    private static CatalogDefinition ForOneType(CatalogDefinition preset, string customerType) => preset with
    {
        Products = [.. preset.Products!.Select(product => product with { Plans = [.. product.Plans.Select(plan => plan with { CustomerTypes = plan.CustomerTypes ?? [customerType] })] })],
    };

    private async Task JoinAsync(Trade trade, int month, CancellationToken ct)
    {
        var id = $"demo-{trade.CustomerType}-{month + 1}";
        var profile = new CustomerProfile($"Demo {trade.Noun} {month + 1}", $"{id}@example.com", trade.CustomerType, DateTimeZone.Utc, trade.Country);
        await SendAsync(new SaveCustomerCommand(id, profile), ct);
        if (month % 5 == 4)
            return;

        await SendAsync(new SetSandboxCardCommand(id, SandboxCard.Succeeds), ct);
        var subscription = await SendAsync(new SubscribeCommand(id, trade.Prices[month % trade.Prices.Length]), ct);
        if (subscription.LatestInvoice is { Status: InvoiceStatus.Open } invoice)
            await SendAsync<InvoiceDto>(new ChargeInvoiceCommand(invoice.Id), ct);
        if (trade.Limit is { } limit)
            await SendAsync(new ConsumeCommand(id, limit, 3 + (month % 6)), ct);

        if (month % 6 == 3)
            await SendAsync(new SetSandboxCardCommand(id, SandboxCard.Declines), ct);
        else if (month % 6 == 5)
            await SendAsync(new CancelCommand(subscription.Id, Timing.PeriodEnd, "Too expensive"), ct);
    }

    private async Task<T> SendAsync<T>(IRequest<T> request, CancellationToken ct)
    {
        await using var scope = services.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<ISender>().Send(request, ct);
    }

    private sealed record Trade(string Preset, string CustomerType, string Noun, string Country, string[] Prices, string? Limit);
}
