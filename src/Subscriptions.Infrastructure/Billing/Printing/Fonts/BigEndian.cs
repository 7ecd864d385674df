using System.Buffers.Binary;

namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>Numbers as font files store them.</summary>
internal static class BigEndian
{
    public static int UInt16At(this byte[] bytes, int offset) => BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(offset));

    public static int Int32At(this byte[] bytes, int offset) => BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(offset));
}
