using System.Text;

namespace PolySorb.Data;

/// <summary>The form in which names are compared: "Mass fraction", mass_fraction and massFraction have the same key.</summary>
internal static class NameKey
{
    public static string Of(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var character in name)
        {
            if (!IsJoiner(character))
                key.Append(char.ToLowerInvariant(OnTheLine(character)));
        }

        return key.Replace("vapour", "vapor").Replace('∆', 'δ').ToString();
    }

    /// <summary>The standard quantity with this name, in any spelling; its aliases do not count.</summary>
    public static DataQuantity? Quantity(string name) => DataQuantities.All.FirstOrDefault(quantity => Of(quantity.Name) == Of(name));

    public static string WithoutDigits(string name) => string.Concat(name.Where(character => !char.IsAsciiDigit(character)));

    public static bool IsJoiner(char character) =>
        char.IsWhiteSpace(character) || character is '_' or '-' or '.' or ',' or ':' or '(' or ')' or '[' or ']';

    /// <summary>A subscript digit as a plain one, so that CO₂ is CO2.</summary>
    public static char OnTheLine(char character) => character is >= '₀' and <= '₉' ? (char)(character - '₀' + '0') : character;
}
