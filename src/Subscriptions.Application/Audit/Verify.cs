using System.Collections;
using System.Globalization;
using Subscriptions.Application.Catalog;
using Subscriptions.Application.Customers;
using Subscriptions.Domain.Audit;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Application.Audit;

/// <summary>Audits the books and compares the read models with SQL. It changes nothing, and is safe on a live system.</summary>
public sealed record VerifyCommand : IWorkflow<Verdict>;

/// <param name="Findings">The first thousand.</param>
public sealed record Verdict(bool Sound, long Customers, long Documents, long FindingCount, IReadOnlyList<Finding> Findings);

internal sealed class VerifyHandler(
    IAuditReader reader, ICustomerRecords records, ICustomerRepository customers, IReadModelAudit readModels, ICatalogStore catalogs, IUnitOfWork unitOfWork)
    : IRequestHandler<VerifyCommand, Verdict>
{
    private const int CustomersPerBatch = 100;
    private const int NumbersPerPage = 5000;
    private const int MostFindings = 1000;

    private readonly List<Finding> _findings = [];
    private long _findingCount;

    public async Task<Verdict> Handle(VerifyCommand command, CancellationToken ct)
    {
        var (after, count) = ("", 0L);
        while (await reader.ListCustomersAsync(after, CustomersPerBatch, ct) is [.., var last] batch)
        {
            // Without locks, a change in mid-read can look like a fault. So a suspect is read again while held still.
            foreach (var suspect in (await AuditAsync(batch, ct)).Where(audit => audit.Findings.Count > 0))
                (await unitOfWork.ExecuteAsync(() => AuditHeldAsync(suspect.CustomerId), ct)).ForEach(Report);

            (after, count) = (last.Id, count + batch.Count);
        }

        await AuditNumbersAsync("INV", ct);
        await AuditNumbersAsync("CN", ct);
        var documents = await readModels.CompareAsync(Report, ct);
        return new Verdict(_findingCount == 0, count, documents, _findingCount, _findings);
    }

    private void Report(Finding finding)
    {
        if (_findingCount++ < MostFindings)
            _findings.Add(finding);
    }

    private async Task<List<Finding>> AuditHeldAsync(string customerId) =>
        (await AuditAsync([(await customers.LockAsync(customerId, CancellationToken.None))!], CancellationToken.None))[0].Findings;

    private async Task<List<(string CustomerId, List<Finding> Findings)>> AuditAsync(IReadOnlyList<Customer> batch, CancellationToken ct)
    {
        List<string> ids = [.. batch.Select(customer => customer.Id)];
        var byCustomer = ids.ToDictionary(id => id, _ => new List<Aggregate>());
        foreach (var kind in CustomerBooks.Kinds)
        {
            var owner = kind.GetProperty("CustomerId")!;
            await foreach (var record in records.StreamAsync(kind, ids, ct))
                byCustomer[(string)owner.GetValue(record)!].Add(record);
        }

        var wallets = (await reader.ListWalletsAsync(ids, ct)).ToDictionary(wallet => wallet.Id);
        var grants = (await reader.ListGrantsAsync(ids, ct)).ToLookup(grant => grant.OwnerId);
        var catalog = await catalogs.GetAsync(ct);
        return
        [
            .. from customer in batch
               let books = new CustomerBooks(customer, wallets.GetValueOrDefault(customer.Id), byCustomer[customer.Id], [.. grants[customer.Id]])
               select (customer.Id, MoneyAudit.Of(books).Concat(ServiceAudit.Of(books, catalog)).ToList()),
        ];
    }

    /// <summary>The counters are read first. Every number up to them was committed with them, so it must be there.</summary>
    private async Task AuditNumbersAsync(string prefix, CancellationToken ct)
    {
        var seen = (await reader.ListSeriesAsync(prefix, ct)).ToDictionary(series => series.Key, series => new BitArray((int)series.Value));
        List<(string Id, string Series, int Sequence)> beyond = [];
        for (var after = ""; await reader.ListNumbersAsync(prefix, after, NumbersPerPage, ct) is [.., var last] page; after = last.Id)
        {
            foreach (var (id, number) in page)
            {
                if (number?.Split('-') is not [_, var day, var digits] || !int.TryParse(digits, CultureInfo.InvariantCulture, out var sequence) || sequence < 1)
                    Report(new Finding(FindingKind.NumberGap, id, $"Its number '{number}' is not one of the series."));
                else if (seen.TryGetValue($"{prefix}-{day}", out var marks) && sequence <= marks.Length)
                    marks[sequence - 1] = true;
                else
                    beyond.Add((id, $"{prefix}-{day}", sequence));
            }
        }

        foreach (var (series, marks) in seen)
        {
            foreach (var missing in Enumerable.Range(1, marks.Length).Where(sequence => !marks[sequence - 1]))
                Report(new Finding(FindingKind.NumberGap, $"{series}-{missing:D5}", "The number was handed out, and no document has it."));
        }

        var now = await reader.ListSeriesAsync(prefix, ct);
        foreach (var (id, _, _) in beyond.Where(number => number.Sequence > now.GetValueOrDefault(number.Series)))
            Report(new Finding(FindingKind.NumberGap, id, "Its number was never handed out."));
    }
}
