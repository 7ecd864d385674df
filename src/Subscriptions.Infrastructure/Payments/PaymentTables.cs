using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class PaymentTables :
    IEntityTypeConfiguration<Payment>,
    IEntityTypeConfiguration<Refund>,
    IEntityTypeConfiguration<Dispute>,
    IEntityTypeConfiguration<ProviderEvent>,
    IEntityTypeConfiguration<ProviderCustomer>,
    IEntityTypeConfiguration<Tally>
{
    public const int ProviderLength = 32;
    private const int ProviderIdLength = 255;

    public void Configure(EntityTypeBuilder<Payment> table)
    {
        table.OwnedTable("payments")
            .Bound(ProviderLength, nameof(Payment.Reference), nameof(Payment.Provider))
            .Bound(ProviderIdLength, nameof(Payment.ProviderReference), nameof(Payment.ProviderPaymentId));
        table.HasOne<Invoice>().WithMany().HasForeignKey(payment => payment.InvoiceId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(payment => new { payment.Provider, payment.ProviderPaymentId }).IsUnique();
        table.HasIndex(payment => new { payment.Provider, payment.ProviderReference });
        table.HasIndex(payment => payment.CheckAt);
    }

    public void Configure(EntityTypeBuilder<Refund> table)
    {
        table.OwnedTable("refunds").Bound(ProviderLength, nameof(Refund.Provider)).Bound(ProviderIdLength, nameof(Refund.ProviderRefundId));
        table.HasOne<Payment>().WithMany().HasForeignKey(refund => refund.PaymentId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(refund => refund.CreditNoteId);
        table.HasIndex(refund => refund.CheckAt);
    }

    public void Configure(EntityTypeBuilder<Dispute> table)
    {
        table.OwnedTable("disputes").Bound(ProviderLength, nameof(Dispute.Provider));
        table.HasOne<Payment>().WithMany().HasForeignKey(dispute => dispute.PaymentId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(dispute => new { dispute.PaymentId, dispute.ProviderDisputeId }).IsUnique();
    }

    public void Configure(EntityTypeBuilder<ProviderEvent> table)
    {
        table.ToTable("provider_events").Bound(ProviderLength, nameof(ProviderEvent.Provider));
        table.HasIndex(stored => new { stored.Provider, stored.ProviderEventId }).IsUnique();
        table.HasIndex(stored => stored.NextAttemptAt);
        table.HasIndex(stored => stored.NextAttemptInRealTimeAt);
    }

    public void Configure(EntityTypeBuilder<ProviderCustomer> table)
    {
        table.OwnedTable("provider_customers").Bound(ProviderLength, nameof(ProviderCustomer.Provider), nameof(ProviderCustomer.Digest));
        table.HasIndex(link => new { link.CustomerId, link.Provider }).IsUnique();
        table.HasIndex(link => link.Digest);
    }

    public void Configure(EntityTypeBuilder<Tally> table) => table.ToTable("tallies");
}
