using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Subscriptions.Application.Catalog;
using Subscriptions.Domain.Transfers;

namespace Subscriptions.Application.Transfers;

/// <summary>Moves a business in: customers, running subscriptions and credit balances. Every row is checked before any is written.</summary>
/// <param name="DateOrder">Needed when the file's own dates do not show which number is the day.</param>
public sealed record ImportSubscriptionsCommand(IImportFile File, bool DryRun = false, DateOrder? DateOrder = null) : IWorkflow<ImportResult>
{
    public const int MostBytes = 64 * 1024 * 1024;
    public const int MostRows = 250_000;

    public static IReadOnlyList<string> Columns => ImportRowReader.Columns;
}

/// <param name="Created">Rows that added a customer, a subscription or credits.</param>
/// <param name="Skipped">Rows that passed the check and were refused when written, because the customer changed in between.</param>
public sealed record ImportResult(bool DryRun, int Created, int Unchanged, IReadOnlyList<string> IgnoredColumns, IReadOnlyList<RowError> Skipped);

internal sealed class ImportSubscriptionsHandler(
    ImportChecker checker, ICatalogStore catalogs, IRepository<ImportRun> runs, IUnitOfWork unitOfWork, IChangeSet changes, IServiceScopeFactory scopes, Caller caller, Clock clock)
    : IRequestHandler<ImportSubscriptionsCommand, ImportResult>
{
    private const int BatchSize = 500;
    private const int MostErrors = 1000;

    /// <summary>Rows written side by side share commits.</summary>
    private const int Writers = 8;

    public async Task<ImportResult> Handle(ImportSubscriptionsCommand command, CancellationToken ct)
    {
        var (file, (rows, provenOrder)) = (command.File, Survey(command.File));
        var reader = new ImportRowReader(await catalogs.GetAsync(ct), command.DateOrder ?? provenOrder, command.DateOrder is not null, clock.Now);
        var runId = command.DryRun ? null : await StartRunAsync(rows, ct);

        var done = 0;
        foreach (var batch in file.Rows().Chunk(BatchSize).TakeWhile(_ => checker.Errors.Count < MostErrors))
        {
            await checker.CheckAsync(reader, batch, ct);
            await ReportAsync(runId, ImportStage.Checking, done += batch.Length, ct);
        }

        if (checker.Errors.Count > 0)
        {
            await ReportAsync(runId, ImportStage.Refused, done, ct);
            throw new InvalidRowsException([.. checker.Errors.OrderBy(error => error.Row).Take(MostErrors)]);
        }

        List<string> ignored = [.. file.Columns().Except(ImportRowReader.Columns)];
        var (created, skipped) = command.DryRun ? (checker.Created, []) : await WriteAsync(file, reader, runId, ct);
        return new ImportResult(command.DryRun, created, rows - created - skipped.Count, ignored, skipped);
    }

    /// <summary>A day over 12 settles the order for the whole file, unless another date contradicts it.</summary>
    private static (int Rows, DateOrder? Order) Survey(IImportFile file)
    {
        var (rows, orders) = (0, new HashSet<DateOrder>());
        foreach (var row in file.Rows())
        {
            if (++rows > ImportSubscriptionsCommand.MostRows)
                throw new InvalidInputException("file", $"It has over {ImportSubscriptionsCommand.MostRows:N0} rows. Import it in parts.");

            orders.UnionWith(ImportRowReader.DateColumns.Select(column => CellDates.OrderProvedBy(row.Cells.GetValueOrDefault(column, ""))).OfType<DateOrder>());
        }

        return (rows, orders.Count == 1 ? orders.Single() : null);
    }

    private async Task<(int Created, List<RowError> Skipped)> WriteAsync(IImportFile file, ImportRowReader reader, string? runId, CancellationToken ct)
    {
        var (created, done, skipped, actor) = (0, 0, new ConcurrentQueue<RowError>(), caller.Actor);
        await ReportAsync(runId, ImportStage.Writing, done, ct);
        foreach (var batch in file.Rows().Chunk(BatchSize))
        {
            List<RowError> unreadable = [];
            var byCustomer = (await checker.ReadAsync(reader, batch, unreadable, ct)).GroupBy(row => row.CustomerId);
            unreadable.DistinctBy(error => error.Row).ToList().ForEach(skipped.Enqueue);
            await Parallel.ForEachAsync(byCustomer, new ParallelOptions { MaxDegreeOfParallelism = Writers, CancellationToken = ct }, async (rows, token) =>
            {
                await using var scope = scopes.CreateAsyncScope();
                foreach (var row in rows)
                {
                    try
                    {
                        Interlocked.Add(ref created, await scope.ServiceProvider.GetRequiredService<ImportWriter>().WriteAsync(row, actor, token) ? 1 : 0);
                    }
                    catch (DomainException refusal)
                    {
                        skipped.Enqueue(new RowError(row.Number, "", refusal.Message));
                    }
                }
            });
            await ReportAsync(runId, ImportStage.Writing, done += batch.Length, ct);
        }

        await ReportAsync(runId, ImportStage.Done, done, ct);
        return (created, [.. skipped.OrderBy(error => error.Row)]);
    }

    private Task<string> StartRunAsync(int rows, CancellationToken ct) => unitOfWork.ExecuteAsync(
        () =>
        {
            var run = ImportRun.Start(changes.NewId(ImportRun.IdPrefix), rows, caller.Actor, clock.Now);
            changes.Add(run);
            return Task.FromResult(run.Id);
        },
        ct);

    private Task ReportAsync(string? runId, ImportStage stage, int rowsDone, CancellationToken ct) => runId is null ? Task.CompletedTask : unitOfWork.ExecuteAsync(
        async () =>
        {
            (await runs.GetAsync(runId, CancellationToken.None)).Reach(stage, rowsDone);
            return true;
        },
        ct);
}
