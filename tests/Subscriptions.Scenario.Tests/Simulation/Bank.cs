using System.Text;
using Subscriptions.Application.Common;
using Subscriptions.Application.Payments;
using Subscriptions.Domain.Common;
using Subscriptions.Domain.Payments;

namespace Subscriptions.Scenario.Tests.Simulation;

/// <summary>A payment provider with books of its own, a bad line, and an unreliable post.</summary>
internal sealed class Bank(Random dice) : IPaymentProvider, IWebhookSource
{
    public const string ProviderName = "bank";

    private readonly Dictionary<string, PaymentRequest> _checkouts = [];
    private readonly Dictionary<string, PaymentOutcome> _outcomes = [];
    private readonly Dictionary<string, RefundOutcome> _refunds = [];
    private readonly List<ProviderNews> _published = [];
    private readonly List<int> _inThePost = [];

    public string Name => ProviderName;

    public List<Capture> Captures { get; } = [];

    /// <summary>No time-outs, and the post arrives.</summary>
    public bool IsCalm { get; set; }

    public bool IsCutOff { get; set; }

    public int TimeOuts { get; private set; }

    public int Declines { get; private set; }

    public int LostWebhooks { get; private set; }

    public Refusal? RefusalToCharge(Money amount) => null;

    public Task<ProviderCheckout> OpenCheckoutAsync(PaymentRequest request, CancellationToken ct) => OverTheLine(() =>
    {
        _checkouts[request.PaymentId] = request;
        return new ProviderCheckout($"https://bank.example/{request.PaymentId}", request.PaymentId);
    });

    public Task<PaymentOutcome> ChargeAsync(PaymentRequest request, CancellationToken ct) => OverTheLine(() => Attempt(request));

    public Task<PaymentOutcome> ReconcileAsync(PaymentRequest request, CancellationToken ct) => OverTheLine(() => _outcomes.GetValueOrDefault(request.PaymentId) ?? request switch
    {
        { Token: null } => request.Age > Duration.FromDays(1) ? PaymentOutcome.Expired : PaymentOutcome.Pending,
        { MayTakeMoney: true } => Attempt(request),
        _ => PaymentOutcome.Failed("not_sent", "The charge never arrived."),
    });

    public Task<RefundOutcome> RefundAsync(RefundRequest request, CancellationToken ct) => OverTheLine(() =>
    {
        if (_refunds.TryGetValue(request.RefundId, out var known))
            return known;

        var capture = Captures.Single(taken => taken.Id == request.ProviderPaymentId);
        var works = capture.Returned + request.Amount.MinorUnits <= capture.Amount.MinorUnits && dice.Next(10) > 0;
        var outcome = _refunds[request.RefundId] = new RefundOutcome(works ? RefundStatus.Succeeded : RefundStatus.Failed, $"re-{_refunds.Count}", works ? null : "Refused.");
        capture.Returned += works ? request.Amount.MinorUnits : 0;
        Publish(new RefundNews(capture.Id, request.RefundId, request.Amount, outcome));
        return outcome;
    });

    public Task<VerifiedWebhook?> VerifyAsync(byte[] body, IReadOnlyDictionary<string, string> headers, CancellationToken ct) =>
        Task.FromResult<VerifiedWebhook?>(new VerifiedWebhook(Encoding.UTF8.GetString(body), "news"));

    public Task<ProviderNews?> ReadAsync(string payload, CancellationToken ct) => Task.FromResult<ProviderNews?>(_published[int.Parse(payload, null)]);

    public Task<ProviderNews?> TraceAsync(string providerPaymentId, CancellationToken ct) =>
        Task.FromResult<ProviderNews?>(_published.OfType<PaymentNews>().First(news => news.Outcome.ProviderPaymentId == providerPaymentId));

    /// <summary>The customer fills in the checkout, and may be declined.</summary>
    public void Pay(string reference) => Attempt(_checkouts[reference]);

    /// <summary>The card holder gets back what is left of a recent payment. Nothing but its webhook tells of it.</summary>
    public void ChargeBack()
    {
        if (Captures.TakeLast(20).Where(capture => capture.Returned < capture.Amount.MinorUnits).ToList() is not [_, ..] open)
            return;

        var lost = open[dice.Next(open.Count)];
        var amount = new Money(lost.Amount.MinorUnits - lost.Returned, lost.Amount.Currency);
        lost.Returned = lost.Amount.MinorUnits;
        Publish(new DisputeNews(lost.Id, $"dp-{lost.Id}", DisputeStatus.Open, amount, "fraudulent"));
        Publish(new DisputeNews(lost.Id, $"dp-{lost.Id}", DisputeStatus.Lost, amount, "fraudulent"), mayGetLost: false);
    }

    /// <summary>The bodies of the webhooks that arrive now, in any order. The rest stay in the post.</summary>
    public int[] TakePost()
    {
        var arriving = _inThePost.Where(_ => IsCalm || dice.Next(3) > 0).ToArray();
        Array.ForEach(arriving, number => _inThePost.Remove(number));
        dice.Shuffle(arriving);
        return arriving;
    }

    private PaymentOutcome Attempt(PaymentRequest request)
    {
        if (_outcomes.TryGetValue(request.PaymentId, out var known))
            return known;

        var outcome = PaymentOutcome.Failed("card_declined", "The card was declined.");
        if (dice.Next(5) == 0)
        {
            Declines++;
        }
        else
        {
            Captures.Add(new Capture($"ch-{Captures.Count}", request.Description, request.Amount, ByCard: request.Token is not null));
            outcome = PaymentOutcome.Succeeded(Captures[^1].Id, request.Amount) with { Method = request.Token is null ? new ProviderMethod("card", "Card") : null };
        }

        Publish(new PaymentNews(new PaymentClues(PaymentId: request.PaymentId), outcome));
        return _outcomes[request.PaymentId] = outcome;
    }

    private void Publish(ProviderNews news, bool mayGetLost = true)
    {
        _published.Add(news);
        var copies = dice.Next(mayGetLost ? 0 : 1, 3);
        LostWebhooks += copies == 0 ? 1 : 0;
        _inThePost.AddRange(Enumerable.Repeat(_published.Count - 1, copies));
    }

    /// <summary>The request is lost on its way, or the answer on its way back.</summary>
    private Task<T> OverTheLine<T>(Func<T> serve)
    {
        var luck = IsCutOff ? 0 : IsCalm ? 2 : dice.Next(12);
        var answer = luck == 0 ? default : serve();
        if (luck > 1)
            return Task.FromResult(answer!);

        TimeOuts++;
        throw new UnavailableException("provider_unavailable", "The bank timed out.");
    }

    internal sealed record Capture(string Id, string Invoice, Money Amount, bool ByCard)
    {
        public long Returned { get; set; }
    }
}
