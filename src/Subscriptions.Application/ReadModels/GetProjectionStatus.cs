namespace Subscriptions.Application.ReadModels;

public sealed record GetProjectionStatusQuery : IQuery<ProjectionStatus>;

internal sealed class GetProjectionStatusHandler(IProjections projections) : IRequestHandler<GetProjectionStatusQuery, ProjectionStatus>
{
    public Task<ProjectionStatus> Handle(GetProjectionStatusQuery query, CancellationToken ct) => projections.GetStatusAsync(ct);
}
