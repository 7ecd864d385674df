using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Common;
using Subscriptions.Application.Common.Pipeline;
using Subscriptions.Application.ReadModels;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>Mistakes that a developer could make, put into the running service.</summary>
internal static class PlantedBugs
{
    public static IReadOnlyDictionary<string, (Action<IServiceCollection> Plant, string Symptom)> All { get; } = new Dictionary<string, (Action<IServiceCollection>, string)>
    {
        ["idempotency keys are forgotten"] = (services => Tamper<IIdempotencyStore>(services, (method, arguments) =>
        {
            if (method == nameof(IIdempotencyStore.ClaimAsync) && arguments[0] is IdempotencyRecord { IsFinal: false } claim)
                arguments[0] = claim with { Id = Guid.NewGuid().ToString() };
        }), "not booked once"),

        ["no job asks the provider about open payments"] = (services => services.Remove(services.Single(service => service.ImplementationType?.Name == "Reconciliation")), "only at the bank"),

        ["access does not follow the subscription"] = (services => services.Remove(services.Single(service => service.ImplementationType?.Name == "KeepGrantsInStep")), "verify access"),

        ["a document number is skipped"] = (services => Tamper<ICounters>(services, (_, arguments) =>
        {
            if (arguments[0] is string name && name.StartsWith("INV-202702", StringComparison.Ordinal))
                arguments[1] = (long)arguments[1]! + 1;
        }), "verify number_gap"),

        ["the projector drops changes to invoices"] = (services => Tamper<IDocumentStore>(services, (method, arguments) =>
        {
            if (method == nameof(IDocumentStore.UpsertAsync) && arguments is [ReadModel { Name: "invoices" }, IReadOnlyList<StoredDocument<object>> documents, _])
                arguments[1] = documents.Where(document => document.Version == 1).ToList();
        }), "verify read_model"),
    };

    /// <summary>Lets a bug change the arguments of a service's calls.</summary>
    private static void Tamper<T>(IServiceCollection services, Action<string, object?[]> change)
        where T : class
    {
        var real = services.Last(service => service.ServiceType == typeof(T));
        services.Add(new ServiceDescriptor(
            typeof(T),
            provider =>
            {
                var proxy = DispatchProxy.Create<T, Tamperer>();
                var target = real.ImplementationFactory?.Invoke(provider) ?? ActivatorUtilities.CreateInstance(provider, real.ImplementationType!);
                ((Tamperer)(object)proxy).Call = (method, arguments) =>
                {
                    change(method.Name, arguments);
                    return method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);
                };
                return proxy;
            },
            real.Lifetime));
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1852", Justification = "The proxy derives from it.")]
    private class Tamperer : DispatchProxy
    {
        public Func<MethodInfo, object?[], object?> Call { get; set; } = null!;

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => Call(targetMethod!, args!);
    }
}
