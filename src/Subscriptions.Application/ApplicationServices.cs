using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Billing;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Common.Pipeline;
using Subscriptions.Application.Customers;
using Subscriptions.Application.Entitlements;
using Subscriptions.Application.Identity;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Application.Notifications;
using Subscriptions.Application.Payments;
using Subscriptions.Application.ReadModels;
using Subscriptions.Application.Reports;
using Subscriptions.Application.Schedules;
using Subscriptions.Application.Transfers;
using Subscriptions.Application.Wallets;

namespace Subscriptions.Application;

public static class ApplicationServices
{
    /// <summary>Ports that features offer one another. Every class here that implements one is registered as it.</summary>
    private static readonly Type[] InnerPorts =
        [typeof(IFollowUp<,>), typeof(IDueWork), typeof(IInvoiceOwner), typeof(IInvoiceForesight), typeof(IUsageReader), typeof(IUsageRecorder), typeof(ICreditTotals)];

    public static IServiceCollection AddApplication(this IServiceCollection services)
    {
        var assembly = typeof(ApplicationServices).Assembly;
        services.AddMediatR(mediator =>
        {
            mediator.RegisterServicesFromAssembly(assembly);
            mediator.AddOpenBehavior(typeof(TracingBehaviour<,>), ServiceLifetime.Singleton);
            mediator.AddOpenBehavior(typeof(ValidationBehaviour<,>), ServiceLifetime.Singleton);
            mediator.AddOpenBehavior(typeof(IdempotencyBehaviour<,>));
            mediator.AddOpenBehavior(typeof(TransactionBehaviour<,>));
            mediator.AddOpenBehavior(typeof(CopyBehaviour<,>));
        });

        ValidatorOptions.Global.LanguageManager.Enabled = false;
        ValidatorOptions.Global.PropertyNameResolver = (_, member, _) => member is null ? null : JsonNamingPolicy.CamelCase.ConvertName(member.Name);
        services.AddValidatorsFromAssembly(assembly, ServiceLifetime.Singleton, found => found.InterfaceType.GenericTypeArguments[0].IsAssignableTo(typeof(IBaseRequest)), includeInternalTypes: true);

        foreach (var type in assembly.GetTypes().Where(type => type is { IsClass: true, IsAbstract: false }))
        {
            foreach (var port in type.GetInterfaces().Where(port => InnerPorts.Contains(port.IsGenericType ? port.GetGenericTypeDefinition() : port)))
                services.AddScoped(port, type);
        }

        return services
            .AddSingleton<PublicAddress>()
            .AddScoped<Caller>()
            .AddTransient<Clock>()
            .AddScoped<UnitOfWorkCache>()
            .AddScoped<EventDispatcher>()
            .AddScoped<Lists>()
            .AddIdentity()
            .AddCatalog()
            .AddCustomers()
            .AddBilling()
            .AddPayments()
            .AddLifecycle()
            .AddEntitlements()
            .AddWallets()
            .AddSchedules()
            .AddReports()
            .AddTransfers()
            .AddNotifications();
    }
}
