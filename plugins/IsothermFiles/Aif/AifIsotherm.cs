using static System.FormattableString;

namespace PolySorb.IsothermFiles.Aif;

/// <summary>Reads the branches of one data block.</summary>
internal sealed class AifIsotherm(SourceFile file, AifBlock block, IsothermContent content)
{
    private const string Up = "_adsorp_",
        Down = "_desorp_",
        Total = "amount";

    private readonly AifUnits units = new(file, block, content.Warn);

    public void Read()
    {
        foreach (var (key, value) in block.Keys)
            content.Note(key, value.Text);
        var found = false;
        foreach (var loop in block.Loops)
        {
            if (loop.Names.Exists(name => name.Has("_component_")) && loop.Values.Count > loop.Names.Count)
                throw Mixture(loop);
            string[] prefixes = [.. new[] { Up, Down }.Where(prefix => loop.Names.Exists(name => IsOfBranch(name, prefix)))];
            if (prefixes.Length == 0)
                content.Warn($"the loop of {FileText.Quote(loop.Names[0])} is not an isotherm, and was not read");
            foreach (var prefix in prefixes)
                found |= ReadBranch(loop, prefix);
        }

        if (!found)
            throw file.Error("this block has no loop of _adsorp_ or _desorp_ points; is the file cut off?", block.Line);
    }

    private static bool IsOfBranch(string name, string prefix) => name.Begins(prefix) && !name.Begins(prefix + "transient");

    private bool ReadBranch(AifLoop loop, string prefix)
    {
        string[] amounts =
        [
            .. new[] { Total, "amount_absolute", "amount_excess", "amount_net" }.Where(name => loop.Names.Contains(prefix + name)),
        ];
        if (amounts.Length == 0 || !(loop.Names.Contains(prefix + "pressure") || loop.Names.Contains(prefix + "fugacity")))
            throw file.Error($"this loop needs the columns {prefix}pressure and {prefix}amount", loop.Line);
        if (loop.Values.Count == 0)
        {
            content.Warn(Invariant($"the loop in line {loop.Line} has no rows; the file may be cut off"));
            return false;
        }

        CheckRows(loop);
        var rows = loop.Values.Count / loop.Names.Count;
        double[]? Values(string name) =>
            loop.Names.IndexOf(prefix + name) is >= 0 and var column
                ? [.. Enumerable.Range(0, rows).Select(row => Number(loop.Values[row * loop.Names.Count + column], prefix + name))]
                : null;
        if (Values("molefraction")?.Any(fraction => fraction < 1) == true)
            throw Mixture(loop);

        List<Column> columns = [];
        if (block.Find("_exptl_temperature") is { } temperature)
            columns.Add(new Amount(Number(temperature, "_exptl_temperature"), units.Temperature()).Repeated("temperature", rows));
        else
            content.Warn("the file gives no _exptl_temperature, so the study's temperature is used");
        columns.AddRange(Levels(Values, rows));

        var (quantity, unit) = units.Loading();
        columns.Add(new Column(quantity, unit, Values(amounts[0])!));
        if ((Values(amounts[0] + "_uncertainty") ?? Values(amounts[0] + "_su")) is { } errors && errors.Any(error => error > 0))
            columns.Add(new Column("uncertainty", unit, errors));
        columns.AddRange(amounts.Skip(1).Select(name => new Column(name[(Total.Length + 1)..], unit, Values(name)!)));

        var type = amounts[0] == Total ? block.Find("_exptl_isotherm_type")?.Text ?? "" : amounts[0][(Total.Length + 1)..];
        if (type.Is("excess") || type.Is("net"))
            content.Warn($"the amounts are {type} amounts, and were not converted to absolute ones");
        content.Add(
            new Branch(prefix == Down, columns)
            {
                Gas = Gas(),
                Material = block.Find("_adsnt_material_id", "_adsnt_material_name", "_sample_material_id")?.Text,
            }
        );
        return true;
    }

    private IEnumerable<Column> Levels(Func<string, double[]?> values, int rows)
    {
        var (pressures, fugacities) = (values("pressure"), values("fugacity"));
        if (units.Pressure() is not { } unit)
        {
            // p0 shares the unit of the pressures, so beside relative ones it has none.
            yield return new Column(
                "activity",
                units.Relative()!,
                pressures
                    ?? throw file.Error(
                        "the pressures are relative, but this loop gives only fugacities, which cannot be relative",
                        block.Line
                    )
            );
            yield break;
        }

        if (pressures is not null)
            yield return new Column("pressure", unit.Text, pressures);
        if (fugacities is not null)
            yield return new Column("fugacity", unit.Text, fugacities);
        var saturation = values("p0")
            ?? (FileText.Number(block.Find("_exptl_p0")?.Text) is { } p0 ? [.. Enumerable.Repeat(p0, rows)] : null);
        if (saturation?.All(pressure => pressure > 0) == true)
            yield return new Column("vaporPressure", unit.Text, saturation);
    }

    /// <summary>The dictionary allows an InChIKey as the adsorptive, with its name in a second key.</summary>
    private string? Gas()
    {
        var name = block.Find("_exptl_adsorptive", "_adsorptive_name", "_exptl_adsorptive_name", "_adsorptive_formula")?.Text;
        if (name is { Length: 27 } && name[14] == '-' && name[25] == '-')
            name = block.Find("_exptl_adsorptive_name")?.Text ?? name;
        return name?.Is("unknown") == false ? name : null;
    }

    /// <summary>STAR lets a row run over lines, but a lost value would then shift all others. So rows must be laid out alike.</summary>
    private void CheckRows(AifLoop loop)
    {
        var (values, width) = (loop.Values, loop.Names.Count);
        bool BeginsLine(int at) => values[at].Line != values[at - 1].Line;
        for (var first = 0; first < values.Count; first += width)
        {
            var isWhole = first + width <= values.Count;
            for (var i = 1; isWhole && i < width; i++)
                isWhole = BeginsLine(first + i) == BeginsLine(i);
            var sharesLine = first + width < values.Count && !BeginsLine(first + width);
            if (!isWhole || sharesLine)
                throw file.Error(
                    Invariant($"this row does not have the {width} values of its loop; write ? for a missing one"),
                    values[first].Line
                );
        }
    }

    /// <summary>CIF may put the uncertainty of the last digits in brackets: 1.23(4).</summary>
    private double Number(AifToken token, string name)
    {
        if (token.IsMissing)
            return double.NaN;
        var text = token.Text;
        var bracket = text.IndexOf('(', StringComparison.Ordinal);
        if (bracket > 0 && text.EndsWith(')') && text[(bracket + 1)..^1].All(char.IsAsciiDigit))
            text = text[..bracket];
        if (FileText.Number(text) is { } number)
            return number;
        var hint = text.Has(",") ? "; AIF has decimal points and no commas" : "";
        throw file.Error($"{FileText.Quote(text)} in {name} is not a number{hint}", token.Line);
    }

    private InputException Mixture(AifLoop loop) =>
        file.Error("this isotherm is of a gas mixture; only pure gases are read from AIF", loop.Line);
}
