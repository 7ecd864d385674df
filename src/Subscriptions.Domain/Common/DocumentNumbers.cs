using System.Globalization;

namespace Subscriptions.Domain.Common;

public static class DocumentNumbers
{
    private const string Alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    // Shares no factor with 36, so multiplying by it maps each sequence number to a code of its own.
    private const long Stride = 48_271_937_063;

    /// <summary>Such as <c>INV-20270115-00001</c>.</summary>
    public static string Sequential(string prefix, LocalDate day, long sequence) =>
        string.Create(CultureInfo.InvariantCulture, $"{Series(prefix, day)}-{sequence:D5}");

    /// <summary>Such as <c>ORD-20270115-A1B2C</c>. It looks random, but random codes this short would collide on a busy day.</summary>
    public static string Scrambled(string prefix, LocalDate day, long sequence, int length)
    {
        var value = (Int128)(sequence + (day.DayOfYear * 7919L) + day.Year) * Stride;
        Span<char> code = stackalloc char[length];
        for (var i = length - 1; i >= 0; i--, value /= Alphabet.Length)
            code[i] = Alphabet[(int)(value % Alphabet.Length)];

        return $"{Series(prefix, day)}-{code}";
    }

    public static string Series(string prefix, LocalDate day) =>
        string.Create(CultureInfo.InvariantCulture, $"{prefix}-{day:yyyyMMdd}");
}
