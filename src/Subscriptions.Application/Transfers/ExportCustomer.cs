using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Application.ReadModels;
using Subscriptions.Application.Reports;

namespace Subscriptions.Application.Transfers;

/// <summary>All that is kept about one customer, read from SQL.</summary>
public sealed record ExportCustomerQuery(string Id) : IQuery<CustomerExport>;

/// <param name="Records">By collection, in the form of the read models. Each is read as it is written out.</param>
public sealed record CustomerExport(Instant ExportedAt, CustomerDocument Customer, IReadOnlyList<UsageDay> Usage, IReadOnlyDictionary<string, IAsyncEnumerable<object>> Records);

internal sealed class ExportCustomerHandler(ICustomerRepository customers, ICustomerRecords records, IUsageHistoryReader usage, ICatalogStore catalogs, Caller caller, Clock clock)
    : IRequestHandler<ExportCustomerQuery, CustomerExport>
{
    /// <summary>Operators' own working notes, such as a suspicion of fraud, go to the business and not to a customer's token.</summary>
    private static readonly string[] ForOperators = ["alerts", "providerEvents"];

    public async Task<CustomerExport> Handle(ExportCustomerQuery query, CancellationToken ct)
    {
        var customer = await customers.GetAsync(caller.Customer(query.Id), ct);
        var catalog = await catalogs.GetAsync(ct);
        var collections = ReadModel.All.Where(model => CustomerRecords.Kinds.Contains(model.AggregateType) && (caller.OwnCustomerId is null || !ForOperators.Contains(model.Name)));
        return new CustomerExport(
            clock.Now,
            CustomerDocument.From(customer),
            await usage.ListAsync(customer.Id, new LocalDate(1970, 1, 1), new LocalDate(9000, 1, 1), ct),
            collections.ToDictionary(model => model.Name, model => records.StreamAsync(model.AggregateType, [customer.Id], ct).Select(record => model.Project(record, catalog).Body)));
    }
}
