namespace Subscriptions.Application.Identity;

public sealed record ListApiKeysQuery : PagedQuery, IQuery<Page<ApiKeyDto>>;

internal sealed class ListApiKeysValidator : PagedQueryValidator<ListApiKeysQuery>;

internal sealed class ListApiKeysHandler(IApiKeyRepository keys) : IRequestHandler<ListApiKeysQuery, Page<ApiKeyDto>>
{
    public async Task<Page<ApiKeyDto>> Handle(ListApiKeysQuery query, CancellationToken ct) =>
        query.PageOfFetched(await keys.ListAsync(query.After(), query.FetchSize(), ct), key => key.Id).Select(ApiKeyDto.From);
}
