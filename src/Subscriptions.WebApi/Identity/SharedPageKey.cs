using System.Buffers.Text;
using System.Security.Cryptography;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.AuthenticatedEncryption.ConfigurationModel;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Subscriptions.WebApi.Identity;

/// <summary>The one key behind cookies and anti-forgery tokens. It is derived from the shared secret, so every process has the same and none stores it.</summary>
internal sealed class SharedPageKey(ISecrets secrets) : IXmlRepository
{
    private static readonly Guid Id = new("6f1d5c0e-3b7a-4e52-9c41-0a8d2f7b9e13");

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        using var master = new Secret(SHA512.HashData(Base64Url.DecodeFromChars(secrets.Sign("page-key", "master"))));
        var descriptor = new AuthenticatedEncryptorDescriptor(new AuthenticatedEncryptorConfiguration(), master).ExportToXml();
        return
        [
            new XElement(
                "key",
                new XAttribute("id", Id),
                new XAttribute("version", 1),
                new XElement("creationDate", DateTimeOffset.UnixEpoch),
                new XElement("activationDate", DateTimeOffset.UnixEpoch),
                new XElement("expirationDate", DateTimeOffset.UnixEpoch.AddYears(5000)),
                new XElement("descriptor", new XAttribute("deserializerType", descriptor.DeserializerType.AssemblyQualifiedName!), descriptor.SerializedDescriptorElement)),
        ];
    }

    public void StoreElement(XElement element, string friendlyName) => throw new NotSupportedException("The page key is derived, never stored.");
}
