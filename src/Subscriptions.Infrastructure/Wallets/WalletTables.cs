using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Domain.Customers;
using Subscriptions.Domain.Wallets;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Wallets;

internal sealed class WalletTables :
    IEntityTypeConfiguration<Wallet>, IEntityTypeConfiguration<CreditLot>, IEntityTypeConfiguration<WalletEntry>, IEntityTypeConfiguration<CreditHold>
{
    public void Configure(EntityTypeBuilder<Wallet> table)
    {
        table.ToTable("wallets").Bound(InputRules.MaxKeyLength, nameof(Wallet.Serial));
        table.HasOne<Customer>().WithOne().HasForeignKey<Wallet>(wallet => wallet.Id).OnDelete(DeleteBehavior.Restrict);
        table.HasIndex(wallet => wallet.NextStepAt);
    }

    public void Configure(EntityTypeBuilder<CreditLot> table)
    {
        table.OwnedTable("credit_lots").HasIndex(lot => new { lot.CustomerId, lot.IsOpen });
        table.HasIndex(lot => new { lot.SubscriptionId, lot.Id });
        table.HasIndex(lot => lot.InvoiceId);
    }

    public void Configure(EntityTypeBuilder<WalletEntry> table) =>
        table.OwnedTable("wallet_transactions").HasIndex(entry => new { entry.SpendId, entry.CustomerId, entry.Cause }).IsUnique();

    public void Configure(EntityTypeBuilder<CreditHold> table) => table.OwnedTable("credit_holds");
}
