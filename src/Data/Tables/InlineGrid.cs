using System.Globalization;
using Newtonsoft.Json.Linq;
using PolySorb.Data.Json;

namespace PolySorb.Data;

/// <summary>The rows of a <c>table</c> in a study.</summary>
internal sealed class InlineGrid : StoredGrid
{
    private readonly IReadOnlyList<SettingValue> rows;

    private InlineGrid(IReadOnlyList<SettingValue> rows) => this.rows = rows;

    public static Grid Read(SettingValue table, SettingValue definition)
    {
        definition.Refuse("a table in the study", DataSettings.Sheet, DataSettings.Range, DataSettings.HeaderRow, DataSettings.LastRow);
        var grid = new InlineGrid(table.Items) { Source = table.Location };
        var width = grid.rows.Count > 0 ? grid.rows[0].Items.Count : throw table.Error("the table is empty");
        foreach (var (index, row) in grid.rows.Index())
        {
            if (row is not JsonValue { Token: JArray })
                throw row.Error("expected a row in square brackets, as in [[\"pressure [bar]\"], [1.5]]");
            var cells = row.Items;
            if (cells.Count != width)
            {
                throw row.Error(
                    $"this row has {cells.Count} cells, but there are {width} headings; write null for a missing value, "
                        + "and decimals with a point"
                );
            }

            foreach (var cell in cells)
                grid.AddCell(TextOf(cell));
            grid.EndRow(index + 1);
        }

        return grid;
    }

    /// <summary>A JSON number, word, flag or null as the text of a cell.</summary>
    public static string TextOf(SettingValue value) =>
        (value as JsonValue)?.Token switch
        {
            JValue { Type: JTokenType.Integer or JTokenType.Float or JTokenType.Boolean } plain => plain.ToString(
                CultureInfo.InvariantCulture
            ),
            JValue { Type: JTokenType.Null } => "",
            _ => value.Text(),
        };

    public override InputLocation Locate(int row) => rows[Line(row) - 1].Location;
}
