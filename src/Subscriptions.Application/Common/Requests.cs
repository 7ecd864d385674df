namespace Subscriptions.Application.Common;

/// <summary>Changes something, all or nothing, in one transaction.</summary>
public interface ICommand<out TResponse> : IRequest<TResponse>;

/// <summary>Reads, and never writes.</summary>
public interface IQuery<out TResponse> : IRequest<TResponse>;

/// <summary>Runs several transactions, perhaps with network calls between them. It must be safe to repeat.</summary>
public interface IWorkflow<out TResponse> : IRequest<TResponse>;

/// <summary>What a command does after its commit, such as calling a provider. It must be safe to repeat.</summary>
public interface IFollowUp<in TCommand, TResponse>
{
    Task<TResponse> RunAsync(TCommand command, TResponse committed, CancellationToken ct);
}

/// <summary>Carries a domain event to its handlers, inside the transaction that raised it.</summary>
public sealed record Raised<TEvent>(TEvent Event) : INotification
    where TEvent : DomainEvent;
