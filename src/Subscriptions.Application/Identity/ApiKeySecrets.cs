using System.Security.Cryptography;
using System.Text;
using Subscriptions.Domain.Identity;

namespace Subscriptions.Application.Identity;

public static class ApiKeySecrets
{
    public static string Generate(KeyRole role) => $"sk_{role.ToSnakeCase()}_{RandomNumberGenerator.GetHexString(48, lowercase: true)}";

    /// <summary>A fast hash is enough, because generated secrets are too long to guess.</summary>
    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
