using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Subscriptions.Application.Common.Json;

namespace Subscriptions.Application.Common.Pipeline;

/// <summary>Gives every repeat of a request its first answer, and runs a command's follow-up after the commit.</summary>
internal sealed class IdempotencyBehaviour<TRequest, TResponse>(
    Caller caller, IUnitOfWork unitOfWork, UnitOfWorkCache cache, IIdempotencyStore store, ISecrets secrets, TimeProvider time,
    IEnumerable<IFollowUp<TRequest, TResponse>> followUps)
    : IPipelineBehavior<TRequest, TResponse>
    where TRequest : IChange<TResponse>
{
    private readonly IFollowUp<TRequest, TResponse>? _followUp = followUps.SingleOrDefault();

    /// <summary>The last answer that this request sealed, which it need not open again.</summary>
    private (string Text, Answer Answer) _sealed;

    public async Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken ct)
    {
        if (caller.TakeIdempotencyKey() is not { } key)
            return await FollowUpAsync(request, await next(ct), ct);

        var claim = new IdempotencyRecord(
            Hash($"{caller.Actor.Kind}\n{caller.Actor.Id}\n{key}"),
            Hash(typeof(TRequest).Name + JsonSerializer.Serialize(request, JsonFormat.Stored)),
            Answer: null,
            IsFinal: false,
            time.Now().ToWholeSeconds());
        try
        {
            var first = await unitOfWork.ExecuteAsync(() => BeginAsync(claim, request, next), ct);
            if (first.IsFinal || first.Fingerprint != claim.Fingerprint)
                return Replay(first, claim);

            var response = request is ICommand<TResponse> ? await FollowUpAsync(request, Replay(first, claim), ct) : await next(ct);
            return Replay(await FinishAsync(claim, new Answer(response, null), ct), claim);
        }
        catch (DomainException refusal) when (refusal is not ReplayedRefusal)
        {
            // The refused work was rolled back, and its claim with it.
            var answer = new Answer(default, new StoredRefusal(refusal.Code, refusal.Message, refusal.Details));
            return Replay(await FinishAsync(claim, answer, ct), claim);
        }
    }

    /// <summary>A command's change and its answer are committed together. A workflow only claims the key here.</summary>
    private async Task<IdempotencyRecord> BeginAsync(IdempotencyRecord claim, TRequest request, RequestHandlerDelegate<TResponse> next)
    {
        if (await store.ClaimAsync(claim, CancellationToken.None) is { } earlier)
            return earlier;
        if (request is not ICommand<TResponse>)
            return claim;

        var answered = claim with { Answer = Seal(new Answer(await next(CancellationToken.None), null)), IsFinal = _followUp is null };
        await store.AnswerAsync(claim.Id, answered.Answer, answered.IsFinal, cache.CustomerId, CancellationToken.None);
        return answered;
    }

    /// <summary>Of several requests that finish together, the first one's answer stands.</summary>
    private Task<IdempotencyRecord> FinishAsync(IdempotencyRecord claim, Answer answer, CancellationToken ct) => unitOfWork.ExecuteAsync(
        async () =>
        {
            var final = claim with { Answer = Seal(answer), IsFinal = true };
            var earlier = await store.ClaimAsync(final, CancellationToken.None);
            if (earlier is null)
                return final;

            // Work that a concurrent repeat committed outranks this refusal.
            if (earlier.Fingerprint != claim.Fingerprint || (answer.Refusal is not null && earlier.Answer is not null))
                return earlier;

            return await store.AnswerAsync(claim.Id, final.Answer, isFinal: true, earlier.CustomerId, CancellationToken.None)
                ? final
                : (await store.ClaimAsync(final, CancellationToken.None))!;
        },
        ct);

    private async Task<TResponse> FollowUpAsync(TRequest request, TResponse committed, CancellationToken ct) =>
        _followUp is null ? committed : await _followUp.RunAsync(request, committed, ct);

    private TResponse Replay(IdempotencyRecord record, IdempotencyRecord claim)
    {
        if (record.Fingerprint != claim.Fingerprint)
            throw new ReplayedRefusal(new("idempotency_key_reused", "This Idempotency-Key was used for another request. Use a new key for a new request.", null));

        var answer = record.Answer == _sealed.Text ? _sealed.Answer : JsonSerializer.Deserialize<Answer>(secrets.Open(record.Answer!), JsonFormat.Stored)!;
        return answer.Refusal is null ? answer.Response! : throw new ReplayedRefusal(answer.Refusal);
    }

    private string Seal(Answer answer) => (_sealed = (secrets.Seal(JsonSerializer.Serialize(answer, JsonFormat.Stored)), answer)).Text;

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private sealed record Answer(TResponse? Response, StoredRefusal? Refusal);

    private sealed record StoredRefusal(string Code, string Message, IReadOnlyDictionary<string, object?>? Details);

    private sealed class ReplayedRefusal(StoredRefusal refusal) : DomainException(refusal.Code, refusal.Message, refusal.Details);
}
