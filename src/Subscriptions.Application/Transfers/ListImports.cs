using Subscriptions.Domain.Transfers;

namespace Subscriptions.Application.Transfers;

public sealed record ListImportsQuery : PagedQuery, IQuery<Page<ImportRunDto>>;

public sealed record ImportRunDto(string Id, ImportStage Stage, int Rows, int RowsDone, Actor StartedBy, Instant StartedAt);

public interface IImportRunRepository
{
    /// <summary>Newest first, from SQL: the read store trails most just when an import is running.</summary>
    Task<IReadOnlyList<ImportRun>> ListAsync(string? before, int limit, CancellationToken ct);
}

internal sealed class ListImportsValidator : PagedQueryValidator<ListImportsQuery>;

internal sealed class ListImportsHandler(IImportRunRepository runs) : IRequestHandler<ListImportsQuery, Page<ImportRunDto>>
{
    public async Task<Page<ImportRunDto>> Handle(ListImportsQuery query, CancellationToken ct) =>
        query.PageOfFetched(await runs.ListAsync(query.After(), query.FetchSize(), ct), run => run.Id)
            .Select(run => new ImportRunDto(run.Id, run.Stage, run.Rows, run.RowsDone, run.StartedBy, run.StartedAt));
}
