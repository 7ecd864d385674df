using Subscriptions.Domain.Catalog;

namespace Subscriptions.Application.Catalog;

/// <summary>Makes the catalog equal to this one. What a given list lacks is archived.</summary>
public sealed record ApplyCatalogCommand(CatalogDefinition Catalog) : ICommand<CatalogResult>;

internal sealed class ApplyCatalogHandler(CatalogWriter writer) : IRequestHandler<ApplyCatalogCommand, CatalogResult>
{
    public Task<CatalogResult> Handle(ApplyCatalogCommand command, CancellationToken ct) => writer.WriteAsync(_ => command.Catalog, ct);
}
