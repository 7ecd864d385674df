using Subscriptions.Application.Wallets;

namespace Subscriptions.WebApi.Wallets;

internal static class WalletEndpoints
{
    public static void MapWallets(this IEndpointRouteBuilder api)
    {
        var all = api.MapGroup("").WithTags("Wallets");
        all.MapQuery<ListWalletTransactionsQuery, Page<WalletTransactionDocument>>("/wallet-transactions")
            .Describe("listWalletTransactions", "List the ledger across customers", Roles.Readers);
        all.MapQuery<ListLotsQuery, Page<LotDocument>>("/credit-lots")
            .Describe("listCreditLots", "List lots, with who spent what of each", Roles.ReadersAndOwner);

        var wallet = all.MapGroup("/customers/{id}/wallet");
        wallet.MapQuery<GetWalletQuery, WalletDto>("")
            .Describe("getWallet", "Get what a customer can spend now", Roles.ReadersAndOwner);
        wallet.MapPut("", (string id, WalletSettingsRequest body, ISender sender, CancellationToken ct) => sender.OkAsync(new SetLowBalanceCommand(id, body.LowBalance), ct))
            .Describe("setLowBalance", "Set the balance below which an event is raised", Roles.WritersAndOwner);
        wallet.MapQuery<ListLedgerQuery, Page<WalletTransactionDocument>>("/transactions")
            .Describe("listCustomerWalletTransactions", "List a wallet's entries", Roles.ReadersAndOwner);
        wallet.MapPost("/grants", (string id, GrantRequest body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new GrantCreditsCommand(id, body.Credits, body.ExpiresAt, body.Reason, body.Reference), null, ct))
            .Describe("grantCredits", "Give credits, as a lot of their own", Roles.Admin);
        wallet.MapPost("/deductions", (string id, DeductionRequest body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new DeductCreditsCommand(id, body.Credits, body.Reason, body.Reference), null, ct))
            .Describe("deductCredits", "Adjust a wallet downwards, with a reason", Roles.Admin);
        wallet.MapPost("/spends", (string id, SpendRequest b, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new SpendCreditsCommand(id, b.Credits, b.Action, b.Module, b.DistanceKm, b.Price, b.Reference), null, ct))
            .Describe("spendCredits", "Spend an amount, or what a rule says an action costs", Roles.WritersAndOwner);
        wallet.MapPost("/quotes", (string id, CreditQuoteRequest b, ISender sender, CancellationToken ct) =>
                sender.OkAsync(new QuoteCreditsQuery(id, b.Action, b.Module, b.DistanceKm, b.Price), ct))
            .Describe("quoteCredits", "Price an action without spending, and see which rule matched", Roles.ReadersAndOwner);
        wallet.MapPost("/refunds", (string id, CreditRefundRequest body, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new RefundCreditsCommand(id, body.TransactionId, body.Reason), null, ct))
            .Describe("refundCredits", "Return a spend to its lots, once", Roles.Writers);
        MapHolds(wallet.MapGroup("/holds"));
    }

    private static void MapHolds(RouteGroupBuilder holds)
    {
        holds.MapPost("", (string id, HoldRequest b, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new PlaceHoldCommand(id, b.Credits, b.Action, b.Module, b.DistanceKm, b.Price, b.Reference, b.ExpiresInMinutes), null, ct))
            .Describe("placeHold", "Reserve credits for a job whose price is not yet known", Roles.Writers);
        holds.MapQuery<GetHoldQuery, HoldDto>("/{holdId}")
            .Describe("getHold", "Get a hold", Roles.ReadersAndOwner);
        holds.MapPost("/{holdId}/capture", (string id, string holdId, CaptureRequest? b, ISender sender, CancellationToken ct) =>
                sender.CreatedAsync(new CaptureHoldCommand(id, holdId, b?.Credits, b?.Action, b?.Module, b?.DistanceKm, b?.Price), null, ct))
            .Describe("captureHold", "Spend what was held, or less", Roles.Writers);
        holds.MapPost("/{holdId}/release", (string id, string holdId, EmptyRequest? body, ISender sender, CancellationToken ct) => sender.OkAsync(new ReleaseHoldCommand(id, holdId), ct))
            .Describe("releaseHold", "Free what was held", Roles.Writers);
    }
}

internal sealed record WalletSettingsRequest(decimal? LowBalance);

internal sealed record GrantRequest(decimal Credits, Instant? ExpiresAt = null, string? Reason = null, string? Reference = null);

internal sealed record DeductionRequest(decimal Credits, string Reason, string? Reference = null);

internal sealed record SpendRequest(decimal? Credits = null, string? Action = null, string? Module = null, decimal? DistanceKm = null, decimal? Price = null, string? Reference = null);

internal sealed record CreditQuoteRequest(string Action, string? Module = null, decimal? DistanceKm = null, decimal? Price = null);

internal sealed record CreditRefundRequest(string TransactionId, string? Reason = null);

internal sealed record HoldRequest(
    decimal? Credits = null, string? Action = null, string? Module = null, decimal? DistanceKm = null, decimal? Price = null, string? Reference = null, int? ExpiresInMinutes = null);

internal sealed record CaptureRequest(decimal? Credits = null, string? Action = null, string? Module = null, decimal? DistanceKm = null, decimal? Price = null);
