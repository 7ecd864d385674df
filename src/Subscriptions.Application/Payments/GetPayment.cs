namespace Subscriptions.Application.Payments;

public sealed record GetPaymentQuery(string Id) : IQuery<PaymentDocument>;

internal sealed class GetPaymentHandler(IPaymentRepository payments, Caller caller) : IRequestHandler<GetPaymentQuery, PaymentDocument>
{
    public async Task<PaymentDocument> Handle(GetPaymentQuery query, CancellationToken ct) => PaymentDocument.From(await payments.GetAsync(query.Id, caller, ct));
}
