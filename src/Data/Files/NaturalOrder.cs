using System.Text.RegularExpressions;

namespace PolySorb.Data.Files;

/// <summary>Orders names as people count.</summary>
internal static partial class NaturalOrder
{
    public static string Key(string name) => Digits().Replace(name, digits => digits.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
