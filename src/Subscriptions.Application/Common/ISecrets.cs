namespace Subscriptions.Application.Common;

/// <summary>Encryption and signing, with a key that all processes share and the database alone does not reveal.</summary>
public interface ISecrets
{
    string Seal(string plainText);

    string Open(string sealedText);

    /// <param name="purpose">Keeps a signature made for one use from passing for another.</param>
    string Sign(string purpose, string text);

    bool Verify(string purpose, string text, string? signature);
}
