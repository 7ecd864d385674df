using Xunit.v3;

namespace Subscriptions.Scenario.Tests.Harness;

/// <summary>The test chooses its own stores, so a second run of the suite on other ones can leave it out.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class OwnStoresAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Stores", "Own")];
}
