using PolySorb.Engine;
using PolySorb.Host;
using PolySorb.Reporting;
using static PolySorb.Tests.Output.MadeUp;

namespace PolySorb.Tests.Output;

internal sealed class TerminalTests
{
    [Test]
    public void A_table_is_aligned_and_safe()
    {
        using var output = new StringWriter { NewLine = "\n" };
        Terminal.Table(
            output,
            ["id", "what"],
            [
                ["netgp", "gl\u001b[1massy"],
                ["x"],
            ]
        );

        Assert.That(output.ToString(), Is.EqualTo("id     what\nnetgp  glassy\nx\n"));
    }

    [Test]
    public void The_summary_is_short_and_says_each_problem_once()
    {
        var (output, errors) = Summary(Showcase());

        Assert.That(output, Has.Length.LessThan(40).And.All.Length.LessThanOrEqualTo(110));
        Assert.That(output, Has.One.Match("kij +-0.0465 ± 0.0032 +-0.0488 ± 0.0032"));
        Assert.That(output, Has.One.Match("^  nelf +30 "));
        Assert.That(
            errors,
            Is.EqualTo(
                new[]
                {
                    "no solution: The polymer dissolves in the gas. [predict (nrhb, nelf), rows 97-100]",
                    "warning: CO2/PMMA.kij and CO2/PMMA.ksw are strongly correlated. [fit (nrhb, nelf)]",
                }
            )
        );
    }

    [Test]
    public void Many_warnings_are_capped()
    {
        var (_, errors) = Summary(Study(Step("s", "m", [.. Enumerable.Range(0, 50).Select(at => $"Warning {at}.")])));

        Assert.That(errors, Has.Length.EqualTo(11).And.One.EqualTo("warning: 40 more in run.log"));
    }

    [Test]
    public void The_summary_holds_no_control_character()
    {
        var (output, errors) = Summary(Saying(Hostile));

        Assert.That(string.Concat([.. output, .. errors]).Where(char.IsControl), Is.Empty);
    }

    [Test]
    public void Short_work_shows_no_progress_bar()
    {
        using var terminal = new StringWriter();
        using (var bar = new ProgressBar(Timeout.InfiniteTimeSpan, terminal))
            bar.Report(new StudyProgress("fit", "m", 0.5));

        Assert.That(terminal.ToString(), Is.Empty);
    }

    private static (string[] Output, string[] Errors) Summary(StudyResult result)
    {
        using StringWriter output = new(),
            errors = new();
        Terminal.Summary(result, "out", output, errors);
        static string[] Lines(StringWriter text) => text.ToString().Split(text.NewLine, StringSplitOptions.RemoveEmptyEntries);
        return (Lines(output), Lines(errors));
    }
}
