using System.Text;
using NUnit.Framework.Constraints;
using PolySorb.Data;
using PolySorb.Data.Json;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Data;

/// <summary>Reads a data set from a file's text. In settings, single quotes stand for JSON's double ones.</summary>
internal static class Reading
{
    public static DataSet Read(string text, string settings = "") => Read(Encoding.UTF8.GetBytes(text), settings);

    public static DataSet Read(byte[] bytes, string settings = "", DisplayUnits? units = null)
    {
        using var folder = new ScratchFolder();
        folder.Write("run.csv", bytes);
        return DataSetReader.Read("run", Definition($"'file': 'run.csv', {settings}"), folder.Root, Names(), units ?? new DisplayUnits());
    }

    public static DataSet Inline(string rows) =>
        DataSetReader.Read("run", Definition($"'table': {rows}"), ".", Names(), new DisplayUnits());

    public static SettingValue Definition(string settings) => JsonFile.Parse($"{{{settings}}}", "study.json");

    public static NameMatcher Names() => new(Gas, (role, name) => role == "gas" ? Gas(name) : name is "PS" or "PMMA" ? name : null);

    public static string? Gas(string name) =>
        name.ToUpperInvariant() switch
        {
            "CO2" or "CARBON DIOXIDE" => "CO2",
            "CH4" or "METHANE" => "CH4",
            "O2" or "N2" or "H2" => name.ToUpperInvariant(),
            _ => null,
        };

    public static DataQuantity Quantity(string name) => DataQuantities.All.Single(quantity => quantity.Name == name);

    public static IReadOnlyList<double> Values(this DataSet data, DataQuantity quantity) => data.Require(quantity).Values;

    public static Constraint Near(params double[] expected) => Is.EqualTo(expected).Within(1e-7).Percent;

    public static string Refusal(Func<object?> read) => Assert.Throws<InputException>(() => read())!.Message;
}
