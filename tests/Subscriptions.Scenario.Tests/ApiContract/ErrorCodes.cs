using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Subscriptions.Application.Common;
using Subscriptions.Domain.Catalog;
using Subscriptions.Domain.Common;
using Subscriptions.Domain.Entitlements;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Hosting;
using Subscriptions.WebApi.Common;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Finds every error code where it is thrown, so that there is no list to forget.</summary>
internal static partial class ErrorCodes
{
    private static readonly Assembly[] Product = [typeof(Aggregate).Assembly, typeof(Caller).Assembly, typeof(Stores).Assembly, typeof(Problems).Assembly];

    /// <summary>The classes that work a code out, or pass another's on.</summary>
    private static readonly Dictionary<string, IEnumerable<string>> Computed = new()
    {
        ["Meter"] = InputRules.NamesOf(typeof(AccessReason)).Except([AccessReason.Ok.ToSnakeCase()]),
        [nameof(CreditHold)] = InputRules.NamesOf(typeof(HoldStatus)).Except([HoldStatus.Open.ToSnakeCase()]).Select(status => $"hold_{status}"),
        ["EditCatalogHandler"] = InputRules.NamesOf(typeof(EntryKind)),
        [nameof(Repositories)] = [],
        [nameof(Refusal)] = [],
        ["CheckEligibilityHandler"] = [],
        ["IdempotencyBehaviour`2"] = [],
    };

    /// <summary>Repositories load these only by ids that we stored ourselves, so no client is told that one is missing.</summary>
    private static readonly string[] Inner = ["CreditHold", "CreditLot", "EventRecord", "ImportRun", "ManagedSubscription", "ProviderCustomer", "Refund", "Reminder"];

    public static ILookup<int, string> ByStatus(IServiceProvider services)
    {
        var (problems, http) = (ActivatorUtilities.CreateInstance<Problems>(services, NullLogger<Problems>.Instance), new DefaultHttpContext());
        Exception[] plain = [new InvalidInputException("", ""), new ForbiddenException(""), new InvalidOperationException()];
        var thrown = Product.SelectMany(assembly => assembly.GetTypes())
            .Where(type => type.Namespace?.Contains(".Pages") != true && type.Namespace?.EndsWith(".Migrations", StringComparison.Ordinal) != true)
            .SelectMany(ThrownBy);

        return thrown.Concat(plain).Select(error => problems.Of(error, http, endpoint: null))
            .Concat(Enumerable.Range(400, 100).Select(status => Problems.Of(status, http)).DistinctBy(problem => problem.Extensions["code"]))
            .Select(problem => (Status: problem.Status!.Value, Code: $"{problem.Extensions["code"]}"))
            .Distinct().OrderBy(error => error.Status).ThenBy(error => error.Code, StringComparer.Ordinal)
            .ToLookup(error => error.Status, error => error.Code);
    }

    private static IEnumerable<Exception> ThrownBy(Type type) => CallSites.In(type, target => Maker(target) is not null).SelectMany(site =>
    {
        // A repository names what is missing after its type.
        if (site.Target is MethodInfo)
        {
            return site.Target.GetGenericArguments().Where(thing => !thing.IsGenericParameter && !Inner.Contains(thing.Name))
                .Select(thing => Maker(site.Target)!(JsonNamingPolicy.SnakeCaseLower.ConvertName(thing.Name)));
        }

        var literal = site.Literals.LastOrDefault(text => Word().IsMatch(text) && (text.Contains('_') || site.Target.DeclaringType == typeof(NotFoundException)));
        var codes = literal is null ? Computed.GetValueOrDefault(Outermost(type).Name) : [literal];
        Assert.True(codes is not null, $"{type} makes a {site.Target.DeclaringType!.Name} whose code is no literal. Name its codes in {nameof(ErrorCodes)}.");
        return codes.Select(Maker(site.Target)!);
    });

    private static Func<string, Exception>? Maker(MethodBase target) => (target.DeclaringType?.Name, target) switch
    {
        (nameof(Repositories), _) or (nameof(NotFoundException), ConstructorInfo) => kind => new NotFoundException(kind, ""),
        (_, not ConstructorInfo) => null,
        (nameof(DomainException) or nameof(Refusal) or "StoredRefusal", _) when target.GetParameters().Length > 1 => code => new DomainException(code, ""),
        (nameof(RateLimitedException), _) => code => new RateLimitedException(code, "", default),
        (nameof(UnavailableException), _) => code => new UnavailableException(code, ""),
        _ => null,
    };

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    [GeneratedRegex(@"\A[a-z]+(_[a-z]+)*\z")]
    private static partial Regex Word();
}
