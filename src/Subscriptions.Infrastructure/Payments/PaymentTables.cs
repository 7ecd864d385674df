using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Billing;
using Subscriptions.Domain.Payments;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Payments;

internal sealed class PaymentTables : IEntityTypeConfiguration<Payment>, IEntityTypeConfiguration<Refund>
{
    private const int ProviderIdLength = 255;

    public void Configure(EntityTypeBuilder<Payment> table)
    {
        table.OwnedTable("payments")
            .Bound(32, nameof(Payment.Reference), nameof(Payment.Provider))
            .Bound(ProviderIdLength, nameof(Payment.ProviderReference), nameof(Payment.ProviderPaymentId));
        table.HasOne<Invoice>().WithMany().HasForeignKey(payment => payment.InvoiceId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(payment => new { payment.Provider, payment.ProviderPaymentId }).IsUnique();
        table.HasIndex(payment => payment.CheckAt);
    }

    public void Configure(EntityTypeBuilder<Refund> table)
    {
        table.OwnedTable("refunds").Bound(32, nameof(Refund.Provider)).Bound(ProviderIdLength, nameof(Refund.ProviderRefundId));
        table.HasOne<Payment>().WithMany().HasForeignKey(refund => refund.PaymentId).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(refund => refund.CreditNoteId);
        table.HasIndex(refund => refund.CheckAt);
    }
}
