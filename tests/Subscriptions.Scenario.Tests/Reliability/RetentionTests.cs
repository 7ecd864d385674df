using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using Subscriptions.Infrastructure.Retention;
using Subscriptions.Scenario.Tests.Notifications;
using Subscriptions.Scenario.Tests.Payments;

namespace Subscriptions.Scenario.Tests.Reliability;

public sealed class RetentionTests
{
    [Fact]
    public async Task Working_records_go_when_their_time_is_up_and_the_books_stay()
    {
        var time = new FakeTimeProvider(TimeProvider.System.GetUtcNow());
        await using var till = await Till.AtCheckout("stripe", services: services => services.AddSingleton<TimeProvider>(time));
        await using var receiver = await Receiver.Start();
        var api = till.Api;
        await api.AddEndpoint(receiver.Url);
        await till.Hear(till.Provider.Pay(till.Reference));
        await api.Post("customers/ann/wallet/grants", new { credits = 5 }, "a-key");
        await api.Post("customers/ann/wallet/holds", new { credits = 1 });
        await api.MoveTo("2027-01-20");
        await api.Deliver();

        async Task<string> KeptAfter(int days)
        {
            time.Advance(TimeSpan.FromDays(days));
            await api.Services.GetRequiredService<Sweeper>().SweepAsync(default);
            await api.List("events");
            string[] tables = ["outbox", "idempotency_records", "webhook_deliveries", "emails", "provider_events", "events", "credit_holds", "invoices", "payments", "wallet_transactions", "subscription_history"];
            return string.Join(' ', await tables.ToAsyncEnumerable().Where(async (table, _) => await api.Count(table) > 0).ToListAsync());
        }

        const string books = "invoices payments wallet_transactions subscription_history";
        Assert.Equal($"idempotency_records webhook_deliveries emails provider_events events credit_holds {books}", await KeptAfter(6));
        Assert.Equal($"webhook_deliveries emails provider_events events credit_holds {books}", await KeptAfter(2));
        Assert.Equal($"provider_events events credit_holds {books}", await KeptAfter(23));
        Assert.Equal(books, await KeptAfter(150));
        Assert.Empty(await api.List("events"));
        await api.ExpectSound();
    }
}
