using System.Security.Cryptography;

namespace Subscriptions.Infrastructure.Common;

/// <summary>Ids that sort by creation and cannot be guessed: 10 characters of real time, 3 of a counter, and 13 at random.</summary>
internal static class SortableIds
{
    private const string Alphabet = "0123456789abcdefghjkmnpqrstvwxyz";
    private const int CounterBits = 15;

    private static readonly Lock Gate = new();
    private static long _last;

    public static string Next(string prefix)
    {
        long stamp;
        lock (Gate)
            stamp = _last = Math.Max(_last + 1, TimeProvider.System.GetUtcNow().ToUnixTimeMilliseconds() << CounterBits);

        return $"{prefix}_{Encode(stamp)}{RandomNumberGenerator.GetString(Alphabet, 13)}";
    }

    /// <summary>Sorts after every id made before the instant, and before every id made since.</summary>
    public static string FirstAt(string prefix, Instant instant) => $"{prefix}_{Encode(Math.Max(0, instant.ToUnixTimeMilliseconds()) << CounterBits)}";

    private static string Encode(long stamp) => string.Create(13, stamp, (digits, rest) =>
    {
        for (var i = digits.Length - 1; i >= 0; i--, rest >>= 5)
            digits[i] = Alphabet[(int)(rest & 31)];
    });
}
