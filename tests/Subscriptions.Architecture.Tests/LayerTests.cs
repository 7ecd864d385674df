using System.Reflection;
using NetArchTest.Rules;

namespace Subscriptions.Architecture.Tests;

public sealed class LayerTests
{
    private const string Planted = "Subscriptions.Architecture.Tests.Planted";

    private static readonly Assembly Domain = Assembly.Load("Subscriptions.Domain");
    private static readonly Assembly Application = Assembly.Load("Subscriptions.Application");
    private static readonly Assembly Infrastructure = Assembly.Load("Subscriptions.Infrastructure");
    private static readonly Assembly WebApi = Assembly.Load("Subscriptions.WebApi");
    private static readonly Assembly Tests = typeof(LayerTests).Assembly;
    private static readonly string[] Layers = ["Subscriptions.Domain", "Subscriptions.Application", "Subscriptions.Infrastructure", "Subscriptions.WebApi"];

    [Fact]
    public void The_domain_uses_only_NodaTime()
    {
        Assert.Empty(Rules.UsingOtherThan(Domain, "Subscriptions", "Subscriptions.Domain", "NodaTime"));
        Assert.Contains($"{Planted}.Billing.UsesEverything", Rules.UsingOtherThan(Tests, Planted, "Subscriptions.Domain", "NodaTime"));
    }

    [Fact]
    public void The_application_uses_only_the_domain_MediatR_and_FluentValidation()
    {
        string[] allowed = ["Subscriptions.Application", "Subscriptions.Domain", "NodaTime", "MediatR", "FluentValidation", "Microsoft.Extensions.DependencyInjection"];
        Assert.Empty(Rules.UsingOtherThan(Application, "Subscriptions", allowed));
        Assert.Equal([$"{Planted}.Billing.UsesEverything"], Rules.UsingOtherThan(Tests, Planted, allowed));
    }

    [Fact]
    public void The_infrastructure_knows_nothing_of_the_web_layer()
    {
        Assert.Empty(Rules.Using(In(Infrastructure), "Subscriptions.WebApi"));
        Assert.Single(Rules.Using(In(Tests, Planted), "Subscriptions.WebApi"));
    }

    [Fact]
    public void The_web_layer_uses_the_infrastructure_at_start_up_only()
    {
        string[] forbidden = ["Subscriptions.Infrastructure", "Microsoft.EntityFrameworkCore"];
        Assert.Empty(Rules.Using(In(WebApi).And().DoNotResideInNamespace("Subscriptions.WebApi.Hosting"), forbidden));
        Assert.Single(Rules.Using(In(Tests, Planted), forbidden));
    }

    [Fact]
    public void Features_do_not_depend_on_each_other_in_cycles()
    {
        Assert.Null(Rules.FeatureCycle([Domain, Application, Infrastructure, WebApi], Layers));
        Assert.Equal("Billing → Payments → Billing", Rules.FeatureCycle([Tests], [Planted]));
    }

    [Fact]
    public void Every_folder_of_the_inner_layers_is_a_known_feature_and_the_common_ones_use_none()
    {
        var folders = new[] { Domain, Application }.SelectMany(layer => layer.GetTypes()).Select(type => type.Namespace?.Split('.').ElementAtOrDefault(2)).OfType<string>();
        Assert.Equal(["Common", "ReadModels"], folders.Except(Rules.Features).Except(["Text", "RegularExpressions", "CompilerServices"]).Order());

        string[] features = [.. Layers.SelectMany(layer => Rules.Features.Select(feature => $"{layer}.{feature}"))];
        Assert.Empty(Rules.Using(In(Domain, "Subscriptions.Domain.Common"), features));
        Assert.Empty(Rules.Using(In(Application, "Subscriptions.Application.Common"), features));
        Assert.Single(Rules.Using(In(Tests, Planted), features));
    }

    [Fact]
    public void A_query_never_writes()
    {
        Assert.Empty(Rules.QueriesThatCanWrite(Application));
        Assert.Equal(["WritingQueryHandler"], Rules.QueriesThatCanWrite(Tests));
    }

    [Fact]
    public void Every_request_is_a_command_a_query_or_a_workflow()
    {
        Assert.Empty(Rules.RequestsOfNoKind(Application));
        Assert.Equal(["BareRequest"], Rules.RequestsOfNoKind(Tests));
    }

    [Fact]
    public void Aggregates_change_only_through_their_methods()
    {
        Assert.Empty(Rules.AggregatesWithPublicSetters(Domain));
        Assert.Equal(["OpenAggregate.Total"], Rules.AggregatesWithPublicSetters(Tests));
    }

    private static PredicateList In(Assembly assembly, string inNamespace = "Subscriptions") => Types.InAssembly(assembly).That().ResideInNamespace(inNamespace);
}
