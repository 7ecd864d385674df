namespace Subscriptions.Application.Schedules;

/// <summary>A vendor's deliveries of one local day, whether it has come or not.</summary>
public sealed record GetManifestQuery : PagedQuery, IQuery<Page<ManifestLine>>
{
    public required string VendorId { get; init; }

    public required string Date { get; init; }
}

internal sealed class GetManifestValidator : PagedQueryValidator<GetManifestQuery>
{
    public GetManifestValidator()
    {
        RuleFor(q => q.VendorId).Id();
        RuleFor(q => q.Date).Date();
    }
}

internal sealed class GetManifestHandler(VendorDays days) : IRequestHandler<GetManifestQuery, Page<ManifestLine>>
{
    public async Task<Page<ManifestLine>> Handle(GetManifestQuery query, CancellationToken ct)
    {
        var date = InputRules.ToDate(query.Date)!.Value;
        return query.PageOfFetched(await days.ListAsync(query.VendorId, date, date, query.After() ?? "", ct).Take(query.FetchSize()).ToListAsync(ct), line => line.SubscriptionId);
    }
}
