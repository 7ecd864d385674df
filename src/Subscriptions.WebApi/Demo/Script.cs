using Subscriptions.Application.Customers;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Payments;
using Subscriptions.Application.Sandbox;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Customers;

namespace Subscriptions.WebApi.Demo;

/// <summary>What happens on which day of the demo's year.</summary>
internal sealed class Script(IServiceProvider services, Instant start, CancellationToken ct)
{
    public const int Days = 365;

    private readonly PriorityQueue<Func<Task>, (int Day, int Order)> _scenes = new();
    private int _written;

    public int? NextDay => _scenes.TryPeek(out _, out var next) ? next.Day : null;

    public Instant InstantOf(int day) => start + Duration.FromDays(day);

    public LocalDate DateOf(int day) => InstantOf(day).InUtc().Date;

    public int DayOf(LocalDate date) => Period.DaysBetween(DateOf(0), date);

    /// <summary>A scene may write later ones. Those that fall after today never happen.</summary>
    public void On(int day, Func<Task> scene)
    {
        if (day <= Days)
            _scenes.Enqueue(scene, (day, _written++));
    }

    public async Task PlayAsync(int day)
    {
        while (NextDay <= day)
            await _scenes.Dequeue()();
    }

    public async Task<T> SendAsync<T>(IRequest<T> request)
    {
        await using var scope = services.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<ISender>().Send(request, ct);
    }

    public async Task JoinAsync(string id, string name, string type, string country)
    {
        await SendAsync(new SaveCustomerCommand(id, new CustomerProfile(name, $"{id}@example.com", type, DateTimeZone.Utc, country)));
        await SendAsync(new SetSandboxCardCommand(id, SandboxCard.Succeeds));
    }

    public async Task<string> BuyAsync(string customerId, string price, string? coupon = null, bool byTransfer = false)
    {
        var subscription = await SendAsync(new SubscribeCommand(customerId, price, coupon));
        await PayAsync(subscription.LatestInvoice, byTransfer);
        return subscription.Id;
    }

    public async Task PayAsync(Application.Billing.InvoiceDto? invoice, bool byTransfer = false)
    {
        if (invoice is not { Status: InvoiceStatus.Open })
            return;

        if (byTransfer)
            await SendAsync(new RecordOfflinePaymentCommand(invoice.Id, OfflineMethod.BankTransfer, $"Transfer for {invoice.Number}"));
        else
            await SendAsync(new ChargeInvoiceCommand(invoice.Id));
    }
}
