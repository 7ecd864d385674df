using MediatR;
using Subscriptions.Application.Common;
using Subscriptions.Domain.Common;

namespace Subscriptions.Architecture.Tests.Planted.Billing;

// Each type here breaks a rule on purpose, so that every run sees each rule fail.
internal sealed record UsesEverything(
    Infrastructure.Hosting.Stores Stores, WebApi.Hosting.ServeOptions Options, Domain.Billing.Invoice Invoice, Payments.UsesBilling Payments);

internal sealed record WritingQuery : IQuery<bool>;

internal sealed record BareRequest : IRequest<bool>;

internal sealed record Saver(IUnitOfWork UnitOfWork);

internal sealed class WritingQueryHandler(Saver saver) : IRequestHandler<WritingQuery, bool>, IRequestHandler<BareRequest, bool>
{
    public Task<bool> Handle(WritingQuery request, CancellationToken ct) => saver.UnitOfWork.ExecuteAsync(() => Task.FromResult(true), ct);

    public Task<bool> Handle(BareRequest request, CancellationToken ct) => Task.FromResult(true);
}

internal sealed class OpenAggregate : Aggregate
{
    public long Total { get; set; }
}
