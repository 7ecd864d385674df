namespace Subscriptions.Domain.Transfers;

public enum ImportStage
{
    Checking,
    Writing,
    Done,
    Refused,
}

/// <summary>How far an import has come, for whoever watches from another request or process.</summary>
public sealed class ImportRun : Aggregate
{
    public const string IdPrefix = "imp";

    private ImportRun()
    {
    }

    public ImportStage Stage { get; private set; }

    public int Rows { get; private init; }

    /// <summary>In the present stage.</summary>
    public int RowsDone { get; private set; }

    public Actor StartedBy { get; private init; } = Actor.System;

    public Instant StartedAt { get; private init; }

    public static ImportRun Start(string id, int rows, Actor actor, Instant now) => new() { Id = id, Rows = rows, StartedBy = actor, StartedAt = now };

    public void Reach(ImportStage stage, int rowsDone) => (Stage, RowsDone) = (stage, rowsDone);
}

/// <summary>Marks something as imported, so that a repeat changes nothing however the customer has moved on. Its id is a hash of what it was.</summary>
public sealed class ImportMark : Aggregate
{
    private ImportMark()
    {
    }

    public decimal? Credits { get; private init; }

    public static ImportMark Of(string id, decimal? credits) => new() { Id = id, Credits = credits };
}
