using System.Reflection;
using System.Text.RegularExpressions;
using MediatR;
using NetArchTest.Rules;
using Subscriptions.Application.Common;

namespace Subscriptions.Architecture.Tests;

/// <summary>Each rule returns what breaks it, so that a test can also watch it catch a planted fault.</summary>
internal static class Rules
{
    public static readonly string[] Features =
    [
        "Catalog", "Customers", "Lifecycle", "Entitlements", "Billing", "Payments", "Wallets", "Schedules", "Reports", "Notifications",
        "Alerts", "Identity", "Sandbox", "Transfers", "Audit",
    ];

    private static readonly Type[] Writers = [typeof(IUnitOfWork), typeof(ICounters)];

    /// <param name="allowed">Namespaces beside the base library's.</param>
    public static IReadOnlyList<string> UsingOtherThan(Assembly assembly, string inNamespace, params string[] allowed)
    {
        // NetArchTest's own rule for this takes what the compiler makes for array literals for a foreign type.
        using var module = Mono.Cecil.ModuleDefinition.ReadModule(assembly.Location);
        string[] foreign =
        [
            .. from type in module.GetTypeReferences()
               where !type.IsNested && !allowed.Append("System").Any(root => $"{type.Namespace}.".StartsWith($"{root}.", StringComparison.Ordinal))
               select type.FullName,
        ];
        return foreign is [] ? [] : Using(Types.InAssembly(assembly).That().ResideInNamespace(inNamespace), foreign);
    }

    public static IReadOnlyList<string> Using(PredicateList types, params string[] forbidden) =>
        types.ShouldNot().HaveDependencyOnAny(forbidden).GetResult().FailingTypeNames ?? [];

    /// <returns>A cycle such as "Billing → Payments → Billing", or null.</returns>
    public static string? FeatureCycle(IReadOnlyList<Assembly> assemblies, string[] roots)
    {
        string[] NamespacesOf(string feature) => [.. roots.Select(root => $"{root}.{feature}")];
        var types = Types.InAssemblies(assemblies);
        var uses = Features.ToDictionary(feature => feature, feature =>
        {
            var pattern = $"^({string.Join('|', NamespacesOf(feature).Select(Regex.Escape))})($|\\.)";
            return Features.Where(other => other != feature && Using(types.That().ResideInNamespaceMatching(pattern), NamespacesOf(other)).Count > 0).ToList();
        });

        string? Walk(List<string> path) => uses[path[^1]]
            .Select(next => path.Contains(next) ? string.Join(" → ", path.SkipWhile(step => step != next).Append(next)) : Walk([.. path, next]))
            .FirstOrDefault(cycle => cycle is not null);

        return Features.Select(feature => Walk([feature])).FirstOrDefault(cycle => cycle is not null);
    }

    /// <summary>Every write needs the unit of work, so a query's handler must not reach it, even through what it is given.</summary>
    public static IReadOnlyList<string> QueriesThatCanWrite(Assembly assembly)
    {
        bool CanWrite(Type type, int depth) => Writers.Contains(type) || (type.Assembly == assembly && depth < 10
            && type.GetConstructors().SelectMany(constructor => constructor.GetParameters()).Any(parameter => CanWrite(parameter.ParameterType, depth + 1)));

        return [.. assembly.GetTypes().Where(type => RequestsOf(type).Any(request => Is(request, typeof(IQuery<>))) && CanWrite(type, 0)).Select(type => type.Name)];
    }

    public static IReadOnlyList<string> RequestsOfNoKind(Assembly assembly) =>
    [
        .. assembly.GetTypes().SelectMany(RequestsOf)
            .Where(request => new[] { typeof(ICommand<>), typeof(IQuery<>), typeof(IWorkflow<>) }.Count(kind => Is(request, kind)) != 1)
            .Select(request => request.Name),
    ];

    public static IReadOnlyList<string> AggregatesWithPublicSetters(Assembly assembly) =>
    [
        .. assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Domain.Common.Aggregate)))
            .SelectMany(type => type.GetProperties().Where(property => property.SetMethod?.IsPublic == true).Select(property => $"{type.Name}.{property.Name}")),
    ];

    private static bool Is(Type type, Type generic) => type.GetInterfaces().Any(port => port.IsGenericType && port.GetGenericTypeDefinition() == generic);

    private static IEnumerable<Type> RequestsOf(Type handler) =>
        handler.GetInterfaces().Where(port => port.IsGenericType && port.GetGenericTypeDefinition() == typeof(IRequestHandler<,>)).Select(port => port.GenericTypeArguments[0]);
}
