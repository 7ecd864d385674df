namespace Subscriptions.Infrastructure.Persistence;

internal sealed class DatabaseOverloadedException() : UnavailableException("database_unavailable", "The database has more work waiting than it can take. Try again shortly.");
