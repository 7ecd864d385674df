using Subscriptions.Application.Billing;
using Subscriptions.Application.Lifecycle;
using Subscriptions.Domain.Lifecycle;

namespace Subscriptions.WebApi.Lifecycle;

internal static class SubscriptionEndpoints
{
    public static void MapSubscriptions(this IEndpointRouteBuilder api)
    {
        var shop = api.MapGroup("").WithTags("Plans");
        shop.MapQuery<ListPlansQuery, Page<PlanDto>>("/plans")
            .Describe("listPlans", "List the plans on sale, or those that a customer may buy", Roles.ReadersAndOwner);
        shop.MapGet("/customers/{id}/eligibility/{price}", (string id, string price, ISender sender, CancellationToken ct) => sender.OkAsync(new CheckEligibilityQuery(id, price), ct))
            .Describe("checkEligibility", "Ask whether a customer may buy a price, and why not", Roles.ReadersAndOwner);
        shop.MapPost("/plan-migrations", (MigrateSubscribersCommand body, ISender sender, CancellationToken ct) => sender.OkAsync(body, ct))
            .Describe("migrateSubscribers", "Move a plan's subscribers to its newest version", Roles.Admin);

        var all = api.MapGroup("/subscriptions").WithTags("Subscriptions");
        all.MapPost("", (SubscribeCommand body, ISender sender, CancellationToken ct) => sender.CreatedAsync(body, created => $"subscriptions/{created.Id}", ct))
            .Describe("createSubscription", "Buy a price", Roles.WritersAndOwner);
        all.MapQuery<ListSubscriptionsQuery, Page<SubscriptionDto>>("")
            .Describe("listSubscriptions", "List subscriptions", Roles.ReadersAndOwner);

        var one = all.MapGroup("/{id}");
        one.MapQuery<GetSubscriptionQuery, SubscriptionDto>("")
            .Describe("getSubscription", "Get a subscription", Roles.ReadersAndOwner);
        one.MapQuery<ListHistoryQuery, Page<HistoryDocument>>("/history")
            .Describe("listSubscriptionHistory", "List what happened, with the terms and usage of the time", Roles.ReadersAndOwner);
        one.MapQuery<GetForecastQuery, SubscriptionForecast>("/forecast")
            .Describe("getSubscriptionForecast", "See the next invoices and changes of status", Roles.ReadersAndOwner);
        MapChanges(one);
    }

    private static void MapChanges(RouteGroupBuilder one)
    {
        one.MapPost("/change", ChangePlan)
            .Describe("changePlan", "Change to another price; with dryRun, get the invoice that this would issue", Roles.WritersAndOwner)
            .Produces<SubscriptionDto>();
        one.MapDelete("/change", (string id, ISender sender, CancellationToken ct) => sender.OkAsync(new WithdrawPlanChangeCommand(id), ct))
            .Describe("withdrawPlanChange", "Withdraw a change that is scheduled or not yet paid", Roles.WritersAndOwner);
        one.MapPost("/migrate", (string id, MigrateRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new MigrateSubscriptionCommand(id, body?.When ?? Timing.Now), ct))
            .Describe("migrateSubscription", "Move to the newest version of the plan and price", Roles.Admin);
        one.MapPost("/cancel", (string id, CancelRequest? body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new CancelCommand(id, body?.When ?? Timing.PeriodEnd, body?.Reason, body?.Unused ?? UnusedDays.Forfeit), ct))
            .Describe("cancelSubscription", "Cancel at the period's end, or now", Roles.WritersAndOwner);
        one.MapPost("/renew", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new RenewCommand(id), ct))
            .Describe("renewSubscription", "Invoice the next period now", Roles.WritersAndOwner);
        one.MapPost("/pause", (string id, PauseRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new PauseCommand(id, body?.Until), ct))
            .Describe("pauseSubscription", "Suspend billing and access", Roles.WritersAndOwner);
        one.MapPost("/resume", (string id, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ResumeCommand(id), ct))
            .Describe("resumeSubscription", "End a pause, or undo a cancellation", Roles.WritersAndOwner);
        one.MapPost("/auto-renew", (string id, AutoRenewRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(new SetAutoRenewCommand(id, body.AutoRenew), ct))
            .Describe("setAutoRenew", "Switch automatic renewal on or off", Roles.WritersAndOwner);
        one.MapPost("/grace", (string id, GraceRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new ExtendGraceCommand(id, body.AddDays, body.SetDays, body.Reason), ct))
            .Describe("extendGrace", "Add to or set the extra days of grace", Roles.Admin);

        // Adding a member would tell a customer token which other customers exist, so only the business does it.
        one.MapPost("/members", (string id, MemberRequest body, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new AddMemberCommand(id, body.CustomerId, body.SpendingCap), ct))
            .Describe("addMember", "Share the subscription with a customer, or change their spending cap", Roles.Writers);
        one.MapDelete("/members/{customerId}", (string id, string customerId, ISender sender, CancellationToken ct) => sender.OkAsync(new RemoveMemberCommand(id, customerId), ct))
            .Describe("removeMember", "Stop sharing with a customer", Roles.WritersAndOwner);
    }

    private static async Task<Results<Ok<SubscriptionDto>, Ok<InvoiceDto>>> ChangePlan(string id, ChangePlanRequest body, bool? dryRun, ISender sender, CancellationToken ct) =>
        dryRun == true
            ? await sender.OkAsync(new PreviewPlanChangeQuery(id, body.Price, body.When), ct)
            : await sender.OkAsync(new ChangePlanCommand(id, body.Price, body.When), ct);
}

internal sealed record ChangePlanRequest(string Price, Timing? When = null);

internal sealed record MigrateRequest(Timing? When = null);

internal sealed record CancelRequest(Timing? When = null, string? Reason = null, UnusedDays? Unused = null);

internal sealed record PauseRequest(Instant? Until = null);

internal sealed record AutoRenewRequest(bool AutoRenew);

internal sealed record GraceRequest(int? AddDays = null, int? SetDays = null, string? Reason = null);

internal sealed record MemberRequest(string CustomerId, decimal? SpendingCap = null);
