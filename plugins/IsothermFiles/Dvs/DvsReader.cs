namespace PolySorb.IsothermFiles.Dvs;

[ExportPart]
public sealed class DvsReader : FileReaderPart
{
    public override string Id => "sms-dvs";

    public override string Summary => "DVS workbooks of Surface Measurement Systems: the isotherm's branches and the readings (.xlsx)";

    public override bool Recognizes(SourceFile file) => DvsMarks.AreIn(file);

    public override FileContent Read(SourceFile file)
    {
        var content = new IsothermContent(file);
        var log = new DvsLog(content);
        DvsReport? report = null;
        Workbook.ReadSheets(file, sheet =>
        {
            if (sheet.Name.Is(DvsMarks.DataSheet))
                log.Read(sheet);
            else if (sheet.Name.Begins(DvsMarks.ReportSheet) && report is null)
                report = new DvsReport(sheet, content);
            else
                content.Warn($"the sheet {FileText.Quote(sheet.Name)} was not read");
        });

        if (report is null)
            content.Warn($"the workbook has no sheet '{DvsMarks.ReportSheet}', so it gives readings but no isotherm");
        report?.AddBranches(log.Gas, log.VaporPressure);
        return content.Finish();
    }
}
