using System.Collections;
using System.Reflection;
using Subscriptions.Domain.Common;
using Subscriptions.Infrastructure.ReadModels;

namespace Subscriptions.Architecture.Tests.SqlServer;

/// <summary>Makes an argument of any type that a repository takes. Lists are as long as the longest batch.</summary>
internal static class Samples
{
    public static object? Of(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(string))
            return "sample";
        if (type == typeof(Type))
            return typeof(Domain.Billing.Invoice);
        if (type == typeof(Currency))
            return Currency.Of("USD");
        if (type == typeof(DateTimeZone))
            return DateTimeZone.Utc;
        if (type == typeof(int) || type == typeof(long))
            return Convert.ChangeType(1, type, provider: null);
        if (type.IsValueType)
            return Activator.CreateInstance(type);
        if (type.IsAssignableTo(typeof(IEnumerable)))
            return ListOf(type.GetElementType() ?? type.GenericTypeArguments[0]);

        var constructor = type.GetConstructors().FirstOrDefault() ?? type.GetConstructors(BindingFlags.Instance | BindingFlags.NonPublic).FirstOrDefault();
        return type.IsAbstract ? null : constructor?.Invoke([.. constructor.GetParameters().Select(parameter => Of(parameter.ParameterType))]);
    }

    private static Array ListOf(Type element)
    {
        var items = Array.CreateInstance(element, element == typeof(string) || element == typeof(long) ? OutboxRepository.BatchSize : 1);
        for (var i = 0; i < items.Length; i++)
            items.SetValue(element == typeof(string) ? $"sample{i}" : element == typeof(long) ? (long)i : Of(element), i);

        return items;
    }
}
