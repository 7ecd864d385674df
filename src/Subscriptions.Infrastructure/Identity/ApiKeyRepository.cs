using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Identity;
using Subscriptions.Domain.Identity;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Identity;

internal sealed class ApiKeyRepository(Session session) : Repository<ApiKey>(session), IApiKeyRepository
{
    public Task<ApiKey?> FindByHashAsync(string hash, CancellationToken ct) => Rows.FirstOrDefaultAsync(key => key.Hash == hash, ct);

    public async Task<IReadOnlyList<ApiKey>> ListAsync(string? before, int limit, CancellationToken ct) => await Rows.NewestBefore(before).Take(limit).ToListAsync(ct);
}

internal sealed class ApiKeyTable : IEntityTypeConfiguration<ApiKey>
{
    public void Configure(EntityTypeBuilder<ApiKey> table) => table.ToTable("api_keys").Bound(64, nameof(ApiKey.Hash)).HasIndex(key => key.Hash).IsUnique();
}
