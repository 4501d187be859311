using System.IO.Compression;
using System.Security;
using static System.FormattableString;

namespace PolySorb.Tests.IsothermFiles;

/// <summary>Small files with made-up numbers. Each sorption branch is a straight line through zero, and desorption lies above it.</summary>
internal static class MadeIsotherms
{
    public const string Aif = """
        # made up
        data_film
        _exptl_operator 'O'Neil # 2'
        _exptl_adsorptive "carbon dioxide"
        _exptl_temperature '35.0'
        _adsnt_material_id film-7
        _adsnt_info
        ;cast from
        loop_ toluene
        ;
        _units_temperature °C
        _units_pressure kPa
        _units_loading mmol/g

        loop_
        _adsorp_amount
        _adsorp_pressure
        0.1 100
        0.2 200 # steady
        0.4 4e2
        loop_
        _desorp_pressure
        _desorp_amount
        300 0.35
        150 0.25

        """;

    public static string Iga { get; } =
        IgaRecord(
            "Sorption",
            "-.5        10.0000    31.00     0.00",
            "500.0      10.1000    25.02     1.00",
            "1000.0     10.2000    24.98     2.00"
        ) + IgaRecord("Desorption", "600.0      10.1500    25.00     1.50", "1.0        9.9880     25.00     -.12");

    public static string IgaRecord(string course, params string[] rows) =>
        $"""
            ------------------------------------------------------------
                      S E R I E S   D A T A   R E C O R D
            ------------------------------------------------------------

            Title                         film-7
            Source
            Sample Dry Weight             10.0000 mg
            Source                        Gas Cylinder
            Species                       CO2
            Series Type                   Isothermal Series

            Course                        {course}
            Scan Commenced                08:00:00 on 1 May 2020

            Pressure   Total      Sample    %Wt
                       Weight
            (mbar)     (mg)       (°C)      (% d.b.)
            ----------------------------------------
            {string.Join('\n', rows)}
            ----------------------------------------

            Scan Ends                     09:00:00 on 1 May 2020
            Reference State               25.00°C


            """;

    /// <summary>Rows of a sheet, with bars between cells.</summary>
    public const string Report = """
        ||DVS Isotherm Analysis Report
        ||Temp:|25.0 °C
        ||MRef:|10 from the first stage
        |||Target|Actual|Sorp Mass|Actual|Desorp Mass
        |||% P/Po|% P/Po|Change (%)|% P/Po|Change (%)|Hysteresis
        ||Cycle 1|0|0|0|0.5|0.2
        |||20|21|2.1
        |||30|||29|3.5
        |||40|39|3.9|39|3.9

        ||Cycle 2|0|1|0.3
        |||40|41|4.4|41|4.4
        """;

    public const string Log = """
        DVS-Vacuum-Data-File
        Vapour:|Water 25C
        Vapour Pressure [Torr]:|24

        Time [minutes]|Mass [mg]|Delta Mass [%]|Target Pressure [Torr]|Actual Pressure [Torr]|Actual Incubator Temperature [°C]
        """;

    public static byte[] Dvs(string report = Report, string log = Log + "\n0|10|100|6|5.5|25.1\n0.5|10.1|101|6|6.1|24.9") =>
        Workbook(("Iso Report", report), ("DVS Data", log));

    public static byte[] Workbook(params (string Name, string Rows)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string text)
            {
                var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(30);
                using var writer = new StreamWriter(entry.Open());
                writer.Write(text);
            }

            var names = sheets.Select((sheet, i) => Invariant($"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>"));
            var links = sheets.Select(
                (_, i) => Invariant($"<Relationship Id='r{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>")
            );
            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>{string.Concat(names)}</sheets></workbook>");
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(links)}</Relationships>"
            );
            foreach (var (i, sheet) in sheets.Index())
            {
                var rows = string.Concat(sheet.Rows.Split('\n').Select(Row));
                Add(Invariant($"xl/worksheets/sheet{i}.xml"), $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private static string Row(string text, int row)
    {
        var cells = text.Split('|')
            .Select(
                (cell, column) =>
                    cell.Length == 0
                        ? ""
                        : Invariant($"<c r='{(char)('A' + column)}{row + 1}'")
                            + (
                                cell.All(letter => char.IsAsciiDigit(letter) || letter is '.' or '-')
                                    ? $"><v>{cell}</v></c>"
                                    : $" t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>"
                            )
            );
        return Invariant($"<row r='{row + 1}'>{string.Concat(cells)}</row>");
    }
}
