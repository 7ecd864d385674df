using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Subscriptions.Application.Notifications;
using Subscriptions.Domain.Notifications;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Notifications.Mail;
using Subscriptions.Infrastructure.Notifications.Webhooks;

namespace Subscriptions.Infrastructure.Notifications;

internal static class OutboundServices
{
    /// <summary>A maintenance command never starts its host, so it sends nothing.</summary>
    public static IServiceCollection AddNotifications(this IServiceCollection services, IConfiguration configuration, bool sandbox)
    {
        AddWebhooks(services, configuration.Read<WebhookSettings>(WebhookSettings.Section), sandbox);
        AddMail(services, configuration.Read<MailSettings>(MailSettings.Section), ServiceSettings.Read(configuration).Seller);
        return services.AddSingleton<Courier>().AddHostedService(provider => provider.GetRequiredService<Courier>());
    }

    private static void AddWebhooks(IServiceCollection services, WebhookSettings settings, bool sandbox)
    {
        services.TryAddSingleton<INetwork, SystemNetwork>();
        services.AddSingleton(new AddressGuard(allowsAll: sandbox, settings.Networks())).AddSingleton<WebhookClient>();
        AddChannel<WebhookDelivery, WebhookChannel>(services, settings.Limits());
    }

    private static void AddMail(IServiceCollection services, MailSettings settings, SellerSettings seller)
    {
        services.AddSingleton(settings.Policy()).AddSingleton(new MailWriter(MailTemplates.Load(settings.TemplateFolder), settings.Sender(seller)));
        var keepFiles = settings.FilesToKeep();
        services.AddSingleton(provider => new MailFolder(provider.GetRequiredService<DataFolder>(), keepFiles));
        services.AddSingleton<IMailFiles>(provider => provider.GetRequiredService<MailFolder>());
        if (settings.Smtp.IsSet)
            services.AddSingleton<IMailCarrier>(new SmtpTransport(settings.Smtp.Checked()));
        else
            services.AddSingleton<IMailCarrier>(provider => provider.GetRequiredService<MailFolder>());

        AddChannel<QueuedMail, MailChannel>(services, settings.Smtp.Limits());
    }

    private static void AddChannel<T, TChannel>(IServiceCollection services, LaneLimits limits)
        where T : OutboundMessage
        where TChannel : class, IOutboundChannel<T> => services
        .AddScoped<IOutboundChannel<T>, TChannel>()
        .AddSingleton<ILaneRunner>(provider => ActivatorUtilities.CreateInstance<LaneRunner<T>>(provider, limits));
}
