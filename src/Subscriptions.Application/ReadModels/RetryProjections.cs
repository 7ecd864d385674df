namespace Subscriptions.Application.ReadModels;

public sealed record RetryProjectionsCommand : IWorkflow<ProjectionStatus>;

internal sealed class RetryProjectionsHandler(IProjections projections) : IRequestHandler<RetryProjectionsCommand, ProjectionStatus>
{
    public async Task<ProjectionStatus> Handle(RetryProjectionsCommand command, CancellationToken ct)
    {
        await projections.RetryDeadAsync(ct);
        return await projections.GetStatusAsync(ct);
    }
}
