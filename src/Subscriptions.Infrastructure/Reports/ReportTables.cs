using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Subscriptions.Application.Reports;
using Subscriptions.Domain.Reports;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Reports;

internal sealed class ReportTables :
    IEntityTypeConfiguration<FactRow>, IEntityTypeConfiguration<ReportBucket>, IEntityTypeConfiguration<Standing>, IEntityTypeConfiguration<UsageDay>
{
    public void Configure(EntityTypeBuilder<FactRow> table) => table.ToTable("report_facts");

    public void Configure(EntityTypeBuilder<ReportBucket> table) => table.ToTable("report_figures");

    public void Configure(EntityTypeBuilder<Standing> table) => table.ToTable("report_standings");

    public void Configure(EntityTypeBuilder<UsageDay> table) =>
        table.ToTable("usage_days").Bound(InputRules.MaxKeyLength, nameof(UsageDay.Feature)).HasKey(usage => new { usage.OwnerId, usage.Feature, usage.Day });
}
