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

        Span<char> id = stackalloc char[26];
        for (var i = 12; i >= 0; i--, stamp >>= 5)
            id[i] = Alphabet[(int)(stamp & 31)];

        RandomNumberGenerator.GetItems(Alphabet, id[13..]);
        return $"{prefix}_{id}";
    }
}
