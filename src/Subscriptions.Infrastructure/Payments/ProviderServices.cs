using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Payments;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Payments.PayPal;
using Subscriptions.Infrastructure.Payments.Razorpay;
using Subscriptions.Infrastructure.Payments.StripeApi;

namespace Subscriptions.Infrastructure.Payments;

internal static class ProviderServices
{
    public static IServiceCollection AddPaymentProviders(this IServiceCollection services, IConfiguration configuration, bool sandbox)
    {
        var settings = configuration.Read<PaymentSettings>(PaymentSettings.Section);
        var timeout = settings.Timeout();
        services.AddSingleton(settings.Policy());

        if (configuration.Read<StripeSettings>("Stripe") is var stripe && stripe.IsOn())
        {
            RefuseLiveKey(sandbox, "Stripe__SecretKey", stripe.SecretKey!);
            var host = stripe.Host("Stripe", "https://api.stripe.com");
            services.AddSingleton<IPaymentProvider>(provider =>
                new StripeProvider(stripe, ProviderHttp.Create(host, timeout), provider.GetRequiredService<TimeProvider>()));
        }

        if (configuration.Read<RazorpaySettings>("Razorpay") is var razorpay && razorpay.IsOn())
        {
            RefuseLiveKey(sandbox, "Razorpay__KeyId", razorpay.KeyId!);
            var host = razorpay.Host("Razorpay", "https://api.razorpay.com");
            services.AddSingleton<IPaymentProvider>(_ => new RazorpayProvider(razorpay, ProviderHttp.Create(host, timeout)));
        }

        if (configuration.Read<PayPalSettings>("PayPal") is var payPal && payPal.IsOn())
        {
            var host = payPal.Host("PayPal", sandbox ? "https://api-m.sandbox.paypal.com" : "https://api-m.paypal.com");
            services.AddSingleton<IPaymentProvider>(provider =>
                new PayPalProvider(payPal, new PayPalClient(payPal, ProviderHttp.Create(host, timeout), provider.GetRequiredService<TimeProvider>())));
        }

        return services;
    }

    private static void RefuseLiveKey(bool sandbox, string name, string key)
    {
        if (sandbox && key.Split('_') is [_, "live", ..])
            throw new StartupException($"{name} is a live key, and moving a sandbox's clock would charge real cards. Use a test key.");
    }
}
