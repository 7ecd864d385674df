using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace Subscriptions.Infrastructure.Persistence;

/// <summary>The one model of the write side. Each feature maps its own tables, and each engine has a subclass for its migrations.</summary>
internal abstract class BillingDbContext(DbContextOptions options) : DbContext(options)
{
    /// <summary>One that compares by code point, so that ids and keys compare exactly on every engine.</summary>
    protected abstract string? ExactCollation { get; }

    protected abstract Type InstantConverter { get; }

    protected override void ConfigureConventions(ModelConfigurationBuilder conventions)
    {
        conventions.Properties<Instant>().HaveConversion(InstantConverter);
        Columns.Configure(conventions);
    }

    protected override void OnModelCreating(ModelBuilder model)
    {
        model.ApplyConfigurationsFromAssembly(typeof(BillingDbContext).Assembly);
        foreach (var entity in model.Model.GetEntityTypes())
        {
            entity.FindProperty(nameof(Aggregate.Version))?.IsConcurrencyToken = entity.ClrType.IsAssignableTo(typeof(Aggregate));

            // Export, erasure and the audit go through every table by customer.
            if (entity.FindProperty("CustomerId") is { } owner && !entity.GetIndexes().Any(index => index.Properties[0] == owner) && !owner.IsPrimaryKey())
                entity.AddIndex(owner);

            foreach (var property in entity.GetProperties())
            {
                property.SetColumnName(JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name));
                if (property.ClrType == typeof(string) && property.GetMaxLength() is null && property.Name.EndsWith("Id", StringComparison.Ordinal))
                    property.SetMaxLength(InputRules.MaxIdLength);
                if (property.GetMaxLength() is not null)
                    property.SetCollation(ExactCollation);
            }
        }
    }
}
