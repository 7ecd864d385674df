namespace Subscriptions.Application.Customers;

public sealed record GetCustomerQuery(string Id) : IQuery<CustomerDocument>;

internal sealed class GetCustomerHandler(ICustomerRepository customers, Caller caller) : IRequestHandler<GetCustomerQuery, CustomerDocument>
{
    public async Task<CustomerDocument> Handle(GetCustomerQuery query, CancellationToken ct) =>
        CustomerDocument.From(await customers.GetAsync(caller.Customer(query.Id), ct));
}
