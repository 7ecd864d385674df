namespace Subscriptions.Application.Common;

/// <summary>A command or a workflow. Either may come with an idempotency key.</summary>
public interface IChange<out TResponse> : IRequest<TResponse>;

/// <summary>Changes something, all or nothing, in one transaction.</summary>
public interface ICommand<out TResponse> : IChange<TResponse>;

/// <summary>A command that usually comes down to one conditional write. It opens a transaction itself when it needs more.</summary>
public interface IConditionalWrite<out TResponse> : ICommand<TResponse>;

/// <summary>Reads, and never writes.</summary>
public interface IQuery<out TResponse> : IRequest<TResponse>;

/// <summary>Runs several transactions, perhaps with network calls between them. It must be safe to repeat.</summary>
public interface IWorkflow<out TResponse> : IChange<TResponse>;

/// <summary>What a command does after its commit, such as calling a provider. It must be safe to repeat.</summary>
public interface IFollowUp<in TCommand, TResponse>
{
    Task<TResponse> RunAsync(TCommand command, TResponse committed, CancellationToken ct);
}

/// <summary>Carries a domain event to its handlers, inside the transaction that raised it.</summary>
public sealed record Raised<TEvent>(TEvent Event) : INotification
    where TEvent : DomainEvent;
