namespace Subscriptions.Infrastructure.Persistence;

/// <summary>Runs statements that need no transaction around them, in the engine's quickest way.</summary>
internal interface IStatementRunner
{
    /// <summary>The statement starts after this call, so it sees all that was committed before. A write is committed when this returns.</summary>
    /// <param name="ct">Keeps a waiting statement from starting. One that has started is finished.</param>
    ValueTask<List<TRow>> RunAsync<TRow>(Statement<TRow> statement, CancellationToken ct);
}
