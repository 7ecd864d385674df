using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using MimeKit;
using Subscriptions.Infrastructure.Notifications;

namespace Subscriptions.Scenario.Tests.Notifications;

/// <summary>A shop whose real time stands still too, so that nothing goes out until the test says so.</summary>
internal static class Office
{
    public static async Task<Service> Start(ServiceOptions? options = null, FakeTimeProvider? time = null)
    {
        options ??= new ServiceOptions();
        var api = await Service.Start(options with
        {
            Catalog = options.Catalog ?? Catalogs.Shop,
            Services = services =>
            {
                services.AddSingleton<TimeProvider>(time ?? new FakeTimeProvider(TimeProvider.System.GetUtcNow()));
                options.Services?.Invoke(services);
            },
        });
        await api.AddCustomer("ann");
        return api;
    }

    public static Task<Service> StartWith(params (string Name, string Value)[] settings) =>
        Start(new ServiceOptions { Settings = settings.ToDictionary(setting => setting.Name, string? (setting) => setting.Value) });

    public static FakeTimeProvider RealTime(this Service api) => (FakeTimeProvider)api.Services.GetRequiredService<TimeProvider>();

    /// <summary>Lets real time pass, and sends all that is then due.</summary>
    public static Task Deliver(this Service api, TimeSpan after = default)
    {
        api.RealTime().Advance(after);
        return api.Services.GetRequiredService<Courier>().DrainAsync(CancellationToken.None).WaitAsync(TimeSpan.FromSeconds(100));
    }

    /// <summary>Lives through the first try and all nine retries.</summary>
    public static async Task DeliverUntilGivenUp(this Service api)
    {
        await api.Deliver();
        for (var retry = 0; retry < 9; retry++)
            await api.Deliver(after: TimeSpan.FromHours(27));
    }

    public static Task<Reply> AddEndpoint(this ApiClient api, string url, params string[] eventTypes) =>
        api.Post("webhook-endpoints", new { url, eventTypes = eventTypes.Length == 0 ? null : eventTypes });

    /// <summary>The queued mail of the given kinds as "2027-01-25T00:00:00Z renewal_coming", oldest first.</summary>
    public static async Task<string[]> Queued(this ApiClient api, params string[] kinds) =>
        [.. (await api.List("emails")).Where(mail => kinds.Length == 0 || kinds.Contains(mail["kind"])).Select(mail => $"{mail["createdAt"].Replace("T00:00:00Z", "")} {mail["kind"]}")];

    public static string[] MailFiles(this Service api, string kind = "*") =>
        Path.Combine(api.Stores.Folder, "mail") is var folder && Directory.Exists(folder) ? [.. Directory.GetFiles(folder, $"*.{kind}.*").Order(StringComparer.Ordinal)] : [];

    public static async Task<MimeMessage> OnlyMail(this Service api, string kind)
    {
        await api.Deliver();
        return await MimeMessage.LoadAsync(Assert.Single(api.MailFiles(kind)));
    }
}
