namespace Subscriptions.Infrastructure.Persistence;

internal sealed class SettingStore(Session session)
{
    private static readonly CompiledQuery<string, string> ValueOf = new((db, name) => db.Set<Setting>().Where(setting => setting.Name == name).Select(setting => setting.Value));

    public async Task<string?> ReadAsync(string name, CancellationToken ct) => (await ValueOf.RunAsync(session, name, ct)).FirstOrDefault();

    /// <summary>Callers hold a named lock, so that two cannot both add the row.</summary>
    public async Task WriteAsync(string name, string value, CancellationToken ct)
    {
        if (await session.Writing.Set<Setting>().FindAsync([name], ct) is { } setting)
            setting.Value = value;
        else
            session.Writing.Add(new Setting(name, value));
    }
}
