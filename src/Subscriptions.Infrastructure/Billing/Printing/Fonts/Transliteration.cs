using System.Globalization;
using System.Text;

namespace Subscriptions.Infrastructure.Billing.Printing.Fonts;

/// <summary>Plain Latin spellings for characters that no available font has.</summary>
internal static class Transliteration
{
    // Accented letters are listed although most decompose: without ICU, .NET does not decompose them.
    private const string Letters =
        "āăą=a ćĉċč=c ďđ=d ēĕėęěə=e ĝğġģ=g ĥħ=h ĩīĭįı=i ĳ=ij ĵ=j ķ=k ĺļľŀł=l ńņňŋ=n ōŏőơ=o ŕŗř=r śŝşș=s ţťŧț=t ũūŭůűųư=u ŵ=w ŷ=y źż=z " +
        "а=a б=b в=v гґ=g д=d еэ=e ё=yo є=ye ж=zh з=z иі=i ї=yi йы=y ј=j к=k л=l љ=lj м=m н=n њ=nj о=o п=p р=r с=s т=t уў=u ф=f " +
        "х=kh ц=ts ч=ch ћ=c ђ=dj џ=dz ш=sh щ=shch ъь=' ю=yu я=ya " +
        "αά=a β=v γ=g δ=d εέ=e ζ=z ηήιίϊΐ=i θ=th κ=k λ=l μ=m ν=n ξ=x οόωώ=o π=p ρ=r σς=s τ=t υύϋΰ=y φ=f χ=ch ψ=ps";

    private const string Signs =
        "İ=I ₹=Rs ₽=RUB ₴=UAH ₺=TRY ₩=KRW ₪=ILS ₫=VND ₦=NGN ₱=PHP ฿=THB ₸=KZT ₾=GEL −‐‑‒―=- →=-> ←=<- ≤=<= ≥=>= ′ʼ=' ″=\" №=No.";

    private static readonly Dictionary<char, string> Spellings = ReadSpellings();

    /// <summary>The character without its accents and in Latin letters, as far as they are known.</summary>
    public static string Of(string character)
    {
        if (character.Length == 1 && Spellings.TryGetValue(character[0], out var spelling))
            return spelling;

        return string.Concat(character
            .Normalize(NormalizationForm.FormKD)
            .Where(part => char.GetUnicodeCategory(part) != UnicodeCategory.NonSpacingMark)
            .Select(part => Spellings.GetValueOrDefault(part, part.ToString())));
    }

    private static Dictionary<char, string> ReadSpellings()
    {
        var spellings = new Dictionary<char, string>();
        foreach (var entry in $"{Letters} {Signs}".Split(' ').Select(entry => entry.Split('=', 2)))
        {
            foreach (var character in entry[0])
            {
                spellings[character] = entry[1];
                spellings.TryAdd(char.ToUpperInvariant(character), char.ToUpperInvariant(entry[1][0]) + entry[1][1..]);
            }
        }

        return spellings;
    }
}
