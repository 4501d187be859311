using PolySorb.Tests.Support;

namespace PolySorb.Tests.Studies;

internal sealed class NoticeTests
{
    private const string Study = """
        polymer: 'PMMA', gas: 'CO2', temperature: '35 degC',
        models: { m: { eos: 'sanchez-lacombe', sorption: 'equilibrium', parameters: { PMMA: { dryDensity: '1.18 g/cm3' }, 'CO2/PMMA': { kij: 0 } } } },
        steps: [{ run: 'sorption', pressure: ['0.1 bar', '0.2 bar', '50 bar', '0.3 bar'] }]
        """;

    [Test]
    public void A_notice_has_its_code_and_rows_as_data_and_remains_among_the_warnings()
    {
        var result = Lab.Last(Study);

        var notice = result.Notices.Single(notice => notice.Code == NoticeCodes.WrongState);
        Assert.That(notice.Rows, Is.EqualTo(new[] { 0, 1, 3 }));
        Assert.That(result.Warnings, Does.Contain($"{notice.Text} (First in row 1, last in row 4.)"));
    }

    [Test]
    public void The_terminal_gives_the_sentence_and_then_the_rows_as_ranges()
    {
        using var scratch = new ScratchFolder();
        var errors = Lab.Command("run", scratch.Write("study.json", Lab.Json(Study))).Errors;
        Assert.That(errors, Does.Contain("warning: PMMA is treated as a rubber").And.Contain("'auto'. [sorption (m), rows 1-2, 4]"));
    }

    [Test]
    public void The_manual_explains_every_code()
    {
        var page = File.ReadAllText(Repository.PathTo("docs/notices.md"));
        var codes = typeof(NoticeCodes).GetFields().Select(field => (string)field.GetRawConstantValue()!);
        Assert.That(codes.Where(code => !page.Contains($"| `{code}` |", StringComparison.Ordinal)), Is.Empty);
    }
}
