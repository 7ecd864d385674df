using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Subscriptions.Infrastructure.Identity;

/// <summary>AES-GCM and HMAC under keys derived from the database's one data key.</summary>
internal sealed class Secrets : ISecrets
{
    private const int NonceSize = 12;
    private const int TagSize = 16;
    private const int SignatureSize = 24;

    private (byte[] Sealing, byte[] Signing)? _keys;

    private (byte[] Sealing, byte[] Signing) Keys => _keys ?? throw new InvalidOperationException("The data key is not unlocked.");

    public void Unlock(byte[] dataKey) => _keys = (Derive(dataKey, "seal"), Derive(dataKey, "sign"));

    public string Seal(string plainText) => Encrypt(Keys.Sealing, Encoding.UTF8.GetBytes(plainText));

    public string Open(string sealedText) =>
        Encoding.UTF8.GetString(TryDecrypt(Keys.Sealing, sealedText) ?? throw new CryptographicException("A stored secret was altered, or sealed under another key."));

    public string Sign(string purpose, string text) =>
        Base64Url.EncodeToString(HMACSHA256.HashData(Keys.Signing, Encoding.UTF8.GetBytes($"{purpose}\n{text}")).AsSpan(0, SignatureSize));

    public bool Verify(string purpose, string text, string? signature) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(Sign(purpose, text)), Encoding.UTF8.GetBytes(signature ?? ""));

    public static string Encrypt(byte[] key, byte[] plain)
    {
        var box = new byte[NonceSize + TagSize + plain.Length];
        RandomNumberGenerator.Fill(box.AsSpan(0, NonceSize));
        using var aes = new AesGcm(key, TagSize);
        aes.Encrypt(box.AsSpan(0, NonceSize), plain, box.AsSpan(NonceSize + TagSize), box.AsSpan(NonceSize, TagSize));
        return Convert.ToBase64String(box);
    }

    /// <returns>Null if the key is not the one that encrypted it.</returns>
    public static byte[]? TryDecrypt(byte[] key, string encrypted)
    {
        var box = Convert.FromBase64String(encrypted);
        var plain = new byte[box.Length - NonceSize - TagSize];
        using var aes = new AesGcm(key, TagSize);
        try
        {
            aes.Decrypt(box.AsSpan(0, NonceSize), box.AsSpan(NonceSize + TagSize), box.AsSpan(NonceSize, TagSize), plain);
            return plain;
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }

    private static byte[] Derive(byte[] dataKey, string use) => HKDF.DeriveKey(HashAlgorithmName.SHA256, dataKey, 32, info: Encoding.UTF8.GetBytes(use));
}
