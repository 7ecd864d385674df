using System.Reflection;
using System.Reflection.Emit;

namespace Subscriptions.Scenario.Tests.ApiContract;

/// <summary>Reads compiled code, which unlike the source names the type of every <c>new(…)</c>.</summary>
internal static class CallSites
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    /// <returns>Each call that is wanted, with the string literals that its method loads since the wanted call before.</returns>
    public static IEnumerable<(MethodBase Target, List<string> Literals)> In(Type type, Func<MethodBase, bool> isWanted)
    {
        foreach (var method in type.GetMethods(Declared).Concat<MethodBase>(type.GetConstructors(Declared)))
        {
            var il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
            List<string> literals = [];
            for (var at = 0; at < il.Length;)
            {
                var code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
                at += code.Size;
                if (code.OperandType == OperandType.InlineString)
                {
                    literals.Add(type.Module.ResolveString(BitConverter.ToInt32(il, at)));
                }
                else if (code.OperandType == OperandType.InlineMethod
                    && type.Module.ResolveMethod(BitConverter.ToInt32(il, at), type.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null) is { } target
                    && isWanted(target))
                {
                    yield return (target, literals);
                    literals = [];
                }

                at += code.OperandType switch
                {
                    OperandType.InlineNone => 0,
                    OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                    OperandType.InlineVar => 2,
                    OperandType.InlineI8 or OperandType.InlineR => 8,
                    OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                    _ => 4,
                };
            }
        }
    }
}
