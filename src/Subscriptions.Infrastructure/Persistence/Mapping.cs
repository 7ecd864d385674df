using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Customers;

namespace Subscriptions.Infrastructure.Persistence;

internal static class Mapping
{
    /// <summary>A table whose rows each name their customer. Nothing cascades, because customers are never deleted.</summary>
    public static EntityTypeBuilder<T> OwnedTable<T>(this EntityTypeBuilder<T> entity, string name)
        where T : class
    {
        entity.ToTable(name).HasOne<Customer>().WithMany().HasForeignKey("CustomerId").OnDelete(DeleteBehavior.Restrict);
        return entity;
    }

    /// <summary>Text columns that are compared or indexed need a length, or SQL Server refuses the index.</summary>
    public static EntityTypeBuilder<T> Bound<T>(this EntityTypeBuilder<T> entity, int length, params string[] properties)
        where T : class
    {
        foreach (var property in properties)
            entity.Property(property).HasMaxLength(length);

        return entity;
    }
}
