using System.Security.Cryptography;
using System.Text;
using Subscriptions.Infrastructure.Common;
using Subscriptions.Infrastructure.Persistence;

namespace Subscriptions.Infrastructure.Identity;

/// <summary>
/// The data key is stored in the database, but only wrapped under secrets that are not. With an encryption key set, that is
/// the one secret. Without it, either a generated file or the admin key setting opens it, so identical processes share it.
/// </summary>
internal sealed class KeyRing(SettingStore store, ServiceSettings settings, DataFolder folder)
{
    public const string KeyFile = "encryption.key";

    private const string SettingName = "data-key";
    private const int MostWrappings = 16;

    public async Task<byte[]> UnlockAsync(string databaseId, CancellationToken ct)
    {
        var wrappings = (await store.ReadAsync(SettingName, ct))?.Split(' ').ToList() ?? [];
        byte[]? Open(byte[] key) => wrappings.Select(wrapping => Secrets.TryDecrypt(key, wrapping)).FirstOrDefault(opened => opened is not null);

        var salt = Encoding.UTF8.GetBytes(databaseId);
        var chosen = settings.EncryptionKey is { Length: > 0 } secret ? Stretch(secret, salt, iterations: 1) : null;
        var keys = chosen is not null && Open(chosen) is not null ? [chosen] : Fallbacks(salt, createFile: chosen is null);
        var dataKey = wrappings.Count == 0
            ? RandomNumberGenerator.GetBytes(32)
            : keys.Select(Open).FirstOrDefault(opened => opened is not null) ?? throw new StartupException(
                $"The database's secrets cannot be opened. Give the Subscriptions__EncryptionKey that it was used with, or else its data folder's {KeyFile} or its Subscriptions__AdminKey.");

        List<string> kept = chosen is null
            ? [.. wrappings, .. keys.Where(key => Open(key) is null).Select(key => Secrets.Encrypt(key, dataKey))]
            : [wrappings.Find(wrapping => Secrets.TryDecrypt(chosen, wrapping) is not null) ?? Secrets.Encrypt(chosen, dataKey)];
        await store.WriteAsync(SettingName, string.Join(' ', kept.TakeLast(MostWrappings)), ct);
        return dataKey;
    }

    private List<byte[]> Fallbacks(byte[] salt, bool createFile)
    {
        var path = folder.PathOf(KeyFile);
        if (createFile && !File.Exists(path))
            CreateKeyFile(path);

        List<byte[]> keys = File.Exists(path) ? [Stretch(File.ReadAllText(path).Trim(), salt, iterations: 1)] : [];

        // A person may have chosen the admin key, so guessing it is made slow.
        if (settings.AdminKey is { Length: > 0 } adminKey)
            keys.Add(Stretch(adminKey, salt, iterations: 200_000));

        return keys;
    }

    /// <summary>It reaches the disk before the database comes to depend on it.</summary>
    private static void CreateKeyFile(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        using (var file = new FileStream($"{path}.new", options))
        {
            file.Write(Encoding.ASCII.GetBytes(RandomNumberGenerator.GetHexString(64, lowercase: true) + "\n"));
            file.Flush(flushToDisk: true);
        }

        File.Move($"{path}.new", path);
    }

    private static byte[] Stretch(string secret, byte[] salt, int iterations) => Rfc2898DeriveBytes.Pbkdf2(secret, salt, iterations, HashAlgorithmName.SHA256, 32);
}
