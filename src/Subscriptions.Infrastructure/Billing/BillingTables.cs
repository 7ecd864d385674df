using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Billing;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Billing;

internal sealed class BillingTables : IEntityTypeConfiguration<Invoice>, IEntityTypeConfiguration<CreditNote>, IEntityTypeConfiguration<BalanceEntry>
{
    private const int NumberLength = 32;

    public void Configure(EntityTypeBuilder<Invoice> table)
    {
        table.OwnedTable("invoices").Bound(NumberLength, nameof(Invoice.Number), nameof(Invoice.OrderNumber));
        table.HasIndex(invoice => invoice.Number).IsUnique();
        table.HasIndex(invoice => new { invoice.CustomerId, invoice.Status });
        table.HasIndex(invoice => invoice.SubscriptionId);
        table.HasIndex(invoice => invoice.NextChargeAt);
    }

    public void Configure(EntityTypeBuilder<CreditNote> table)
    {
        table.OwnedTable("credit_notes").Bound(NumberLength, nameof(CreditNote.Number));
        table.HasOne<Invoice>().WithMany().HasForeignKey(note => note.InvoiceId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(note => note.Number).IsUnique();
    }

    public void Configure(EntityTypeBuilder<BalanceEntry> table) => table.OwnedTable("balance_entries");
}
