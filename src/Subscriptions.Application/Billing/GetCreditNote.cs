using Subscriptions.Domain.Billing;

namespace Subscriptions.Application.Billing;

public sealed record GetCreditNoteQuery(string Id) : IQuery<CreditNoteDocument>;

internal sealed class GetCreditNoteHandler(IOwnedRepository<CreditNote> notes, Caller caller) : IRequestHandler<GetCreditNoteQuery, CreditNoteDocument>
{
    public async Task<CreditNoteDocument> Handle(GetCreditNoteQuery query, CancellationToken ct) => CreditNoteDocument.From(await notes.GetAsync(query.Id, caller, ct));
}
