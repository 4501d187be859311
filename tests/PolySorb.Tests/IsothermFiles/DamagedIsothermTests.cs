using static PolySorb.Tests.IsothermFiles.Isotherms;
using static PolySorb.Tests.IsothermFiles.MadeIsotherms;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class DamagedIsothermTests
{
    [TestCase("aif"), TestCase("iga"), TestCase("dvs"), TestCase("dvs cells")]
    public void Only_input_errors_come_of_changed_bytes(string format)
    {
        var random = new Random(8);
        var likely = "0.-,; \t\n'\"_#()|%?"u8.ToArray();
        for (var trial = 0; trial < 600; trial++)
        {
            var file = format switch
            {
                "aif" => Bytes(Aif),
                "iga" => Bytes(Iga),
                "dvs" => Dvs(),
                _ => Bytes(Report),
            };
            for (var changes = random.Next(1, 4); changes > 0; changes--)
                file[random.Next(file.Length)] = trial % 2 == 0 ? (byte)random.Next(256) : likely[random.Next(likely.Length)];
            var content = ReadOrRefuse(format == "dvs cells" ? Dvs(System.Text.Encoding.UTF8.GetString(file)) : file);
            foreach (var table in content?.Tables ?? [])
                Assert.That(table.Columns.All(column => column.Length == table.Columns[0].Length && Unit.TryParse(column.Unit, out _)));
            if (format == "dvs" && content?.Tables[0].Name == "sorption")
                content.Holds("sorption", "uptake", "g/g", 0, 0.021, 0.039);
        }
    }

    [Test]
    public void An_IGA_record_cut_anywhere_gives_whole_scans_or_nothing()
    {
        var file = Bytes(Iga);
        foreach (var content in Enumerable.Range(1, file.Length).Select(length => ReadOrRefuse(file[..length])).OfType<FileContent>())
        {
            content.Holds("sorption", "uptake", "g/g", 0, 0.01, 0.02);
            content.Holds("sorption", "temperature", "degC", 25, 25, 25);
            if (content.Tables.Count > 1)
                content.Holds("desorption", "uptake", "mg/g", 15, -1.2);
        }
    }

    [Test]
    public void An_AIF_file_cut_within_a_line_is_refused_or_warned_of()
    {
        var file = Bytes(Aif);
        foreach (var length in Enumerable.Range(1, file.Length).Where(length => file[length - 1] is not ((byte)'\n' or (byte)' ')))
            Assert.That(ReadOrRefuse(file[..length])?.Warnings, Is.Null.Or.Some.Contains("cut off"));
    }

    [Test]
    public void A_cut_workbook_gives_nothing()
    {
        var file = Dvs();
        for (var length = 1; length < file.Length; length += 37)
            Assert.That(ReadOrRefuse(file[..length]), Is.Null);
    }

    private static FileContent? ReadOrRefuse(byte[] file)
    {
        try
        {
            return TryRead(file)?.Content;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
