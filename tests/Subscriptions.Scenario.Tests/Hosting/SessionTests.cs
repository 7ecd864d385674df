using Subscriptions.Infrastructure.Persistence;
using Subscriptions.Infrastructure.Persistence.Sqlite;

namespace Subscriptions.Scenario.Tests.Hosting;

[OwnStores]
public sealed class SessionTests
{
    [Fact]
    public void Disposing_a_session_again_does_not_take_its_pooled_context_from_the_next_user()
    {
        using var engine = new SqliteEngine(":memory:");
        var (first, second) = (new Session(engine), new Session(engine));
        var context = first.Db;

        first.Dispose();
        Assert.Same(context, second.Db);
        first.Dispose();

        Assert.NotSame(context, engine.CreateContext());
    }
}
