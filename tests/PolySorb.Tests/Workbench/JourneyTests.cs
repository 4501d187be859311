using System.Buffers;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using PolySorb.Data.Journals;
using PolySorb.Engine;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Workbench;

internal sealed class JourneyTests : BrowserTest
{
    private const string Hostile = "<img src=x onerror=alert(1)><script>alert(2)</script>";

    /// <summary>Henry's law with 10 cm3(STP)/(cm3 MPa), but for line 5.</summary>
    private const string Line = "p [MPa],C [cm3(STP)/cm3]\n1,10\n2,20\n3,30\n4,60\n5,50\n6,60\n7,70\n8,80\n9,90\n";
    private const string LineStudy = """
        // My own note.
        {
          "format": 1, "polymer": "X", "gas": "CO2", "temperature": "35 degC", /* and another */
          "models": { "Henry": { "sorption": "henry" } },
          "data": {
            "line": {
              "file": "line.csv" // from the old balance
            }
          },
          "steps": [ { "run": "fit", "data": "line", "vary": ["CO2/X.kD"] }, ]
        }
        """;

    private readonly StrangersStep stranger = new();

    protected override PartCatalog Catalog => field ??= Lab.NewCatalog().Add(stranger);

    [Test]
    public async Task Five_actions_lead_from_a_dropped_file_to_a_study_that_the_command_repeats()
    {
        await Visit();
        await Expect(Button("CO2 in glassy PMMA at 35 °C")).ToBeVisibleAsync();
        await Examine("start");
        await Send("drop", await File.ReadAllTextAsync(Repository.PathTo("examples/co2-in-pmma/isotherm.csv")));
        await Field("Polymer").FillAsync("polymethyl methacrylate");
        await Field("Gas").FillAsync("carbon dioxide");
        await Field("Temperature").FillAsync("35 °C");
        await Page.GetByLabel("netgp-nrhb").CheckAsync();
        await Expect(Page.Locator(".plot svg")).ToBeVisibleAsync();
        await Examine("data");
        await Button("Fit").ClickAsync();

        await Expect(Findings).ToContainTextAsync(new Regex("NELF.*netgp-nrhb|netgp-nrhb.*NELF"));
        await Examine("study");
        await Button("Save").ClickAsync();
        await Expect(Button("Saved")).ToBeVisibleAsync();
        using var archive = new ZipArchive(new MemoryStream(await Download(Page.GetByRole(AriaRole.Link, new() { Name = "all files" }))));
        Assert.That(Lab.Command("run", Served.PathTo("dropped.json")).Status, Is.Zero);
        var ofCommand = JsonNode.Parse(await File.ReadAllTextAsync(Served.PathTo("dropped.results/results.json")))!;
        var ofPage = JsonNode.Parse(archive.GetEntry("results.json")!.Open())!;
        Assert.That(ofPage["steps"]!.ToJsonString(), Is.EqualTo(ofCommand["steps"]!.ToJsonString()));
        Assert.That(ofPage["provenance"]!["inputs"]!.ToJsonString(), Is.EqualTo(ofCommand["provenance"]!["inputs"]!.ToJsonString()));
    }

    /// <summary>The rows that are kept have 10 cm3(STP)/cm3 at each bar.</summary>
    [Test]
    public async Task Pasted_cells_are_given_their_meaning_unit_and_range_by_clicking()
    {
        await Visit();
        await Expect(Button("Predict with no data")).ToBeVisibleAsync();
        await Send("paste", "first\tsecond\n0,5\t99\n1\t10\n2\t20\n3\t30\n4\t40\n5\t1\n");
        await Field("Meaning of first").SelectOptionAsync("pressure");
        await Field("Unit of first").SelectOptionAsync("bar");
        await Field("Meaning of second").SelectOptionAsync("concentration");
        await Field("Unit of second").SelectOptionAsync("cm3(STP)/cm3");
        await Button("Start at line 3").ClickAsync();
        await Button("End at line 6").ClickAsync();
        await Expect(Page.Locator(".cells tbody tr")).ToHaveCountAsync(4);
        await Button("Fit").ClickAsync();
        await Expect(Findings.Locator("dd")).ToContainTextAsync(new Regex(@"^100(\.0+)? "));
    }

    [Test]
    public async Task A_pasted_structure_lets_a_new_polymer_be_fitted_from_its_estimates()
    {
        await Visit();
        await Expect(Button("Predict with no data")).ToBeVisibleAsync();
        await Send("paste", "T [°C]\tpressure [bar]\tCO2 uptake [mg/g]\n35\t2\t11\n35\t10\t36\n35\t20\t60\n");
        await Field("Polymer").FillAsync("Mine");
        await Page.GetByText("Structure and density").ClickAsync();
        await Field("Repeat unit as SMILES").FillAsync("*CC(*)(C)C(=O)OCC");
        await Field("Tg").FillAsync("100 °C");
        await Page.GetByLabel("predict").CheckAsync();
        await Button("Fit").ClickAsync();
        await Expect(Findings).ToContainTextAsync("predict");
    }

    [Test]
    public async Task Forms_change_a_hand_written_study_in_place_and_can_be_undone()
    {
        Served.Write("line.csv", Line);
        await OpenStudy(LineStudy);
        var temperature = Page.Locator("[data-place=temperature]");
        await temperature.GetByLabel("Temperature", new() { Exact = true }).FillAsync("35 bar");
        await Expect(temperature.Locator(".problem")).ToContainTextAsync("bar");
        await Examine("problem");
        await Button("Undo").ClickAsync();
        await Expect(Page.Locator(".problem")).ToHaveCountAsync(0);
        Assert.That(await Json(), Is.EqualTo(LineStudy));

        await Field("Add a step").SelectOptionAsync("strangers");
        await Expect(Card("strangers")).ToContainTextAsync("how far the stranger's film is drawn");
        await Card("strangers").GetByPlaceholder("such as cm").FillAsync("20 mm");
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Step strangers" }).Locator("td:text-is('2')")).ToBeVisibleAsync();
        Assert.That(
            await Json(),
            Is.EqualTo(LineStudy.Replace("] }, ]", """] }, { "run": "strangers", "stretch": "20 mm" } ]""", StringComparison.Ordinal))
        );

        await Page.GetByRole(AriaRole.Tab, new() { Name = "JSON" }).ClickAsync();
        await Page.Locator("textarea").FillAsync(LineStudy.Replace("35 degC", "40 degC", StringComparison.Ordinal));
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Form" }).ClickAsync();
        await Expect(temperature.GetByLabel("Temperature", new() { Exact = true })).ToHaveValueAsync("40 degC");
    }

    /// <summary>Every value of every example is removed, replaced and given a neighbour. Each result must mean just that.</summary>
    [Test]
    public async Task Any_edit_of_the_text_changes_only_its_own_value_and_keeps_the_comments_beside_it()
    {
        await Visit();
        var studies = Directory
            .GetFiles(Repository.PathTo("examples"), "study.json", SearchOption.AllDirectories)
            .Select(File.ReadAllText)
            .Append(LineStudy);
        var faults = await Page.EvaluateAsync<string[]>(
            """
            async ([module, studies]) => {
              const jsonc = await import(module), faults = [];
              const paths = (value, path) => [path, ...(value && typeof value === 'object' ? Object.keys(value).flatMap(key => paths(value[key], [...path, Array.isArray(value) ? +key : key])) : [])];
              const comments = text => (text.match(/\/\/ .*|\/\*.*\*\//g) ?? []).join();
              for (const text of studies) for (const path of paths(jsonc.read(text), []).slice(1)) {
                const key = path.at(-1);
                const check = (name, edited, change) => {
                  const expected = jsonc.read(text), holder = path.slice(0, -1).reduce((value, each) => value[each], expected);
                  const isPlain = typeof holder[key] !== 'object';
                  change(holder);
                  if (JSON.stringify(jsonc.read(edited)) !== JSON.stringify(expected) || (isPlain && comments(edited) !== comments(text))) faults.push(`${name} ${path}: ${edited}`);
                };
                const next = typeof key === 'number' ? 999 : 'new "key"';
                check('set', jsonc.set(text, path, { a: ['b'] }), holder => (holder[key] = { a: ['b'] }));
                check('remove', jsonc.remove(text, path), holder => (Array.isArray(holder) ? holder.splice(key, 1) : delete holder[key]));
                check('add', jsonc.set(text, [...path.slice(0, -1), next], 1), holder => (Array.isArray(holder) ? holder.push(1) : (holder[next] = 1)));
              }
              return faults.slice(0, 2);
            }
            """,
            new object[] { $"/{Served.Token}/jsonc.js", studies.ToArray() }
        );
        Assert.That(faults, Is.Empty);
    }

    [Test]
    public async Task Saving_never_overwrites_a_file_that_has_changed_on_the_disk()
    {
        Served.Write("line.csv", Line);
        await OpenStudy(LineStudy);
        await Field("Title").FillAsync("Mine");
        var theirs = Served.Write("study.json", "// Someone else's.\n" + LineStudy);
        await Button("Save").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("has changed on the disk");
        Assert.That(await File.ReadAllTextAsync(theirs), Does.StartWith("// Someone else's."));

        await Field("File name").FillAsync("copy");
        await Page.Keyboard.PressAsync("Control+s");
        await Expect(Button("Saved")).ToBeVisibleAsync();
        Assert.That(
            await File.ReadAllTextAsync(Served.PathTo("copy.json")),
            Does.Contain("\"Mine\"").And.Contain("// from the old balance")
        );
        Assert.That(Directory.GetFiles(Served.PathTo("")), Has.Length.EqualTo(3));
    }

    [Test]
    public async Task A_marked_outlier_is_left_out_by_a_click_and_taken_back_by_keyboard()
    {
        Served.Write("line.csv", Line);
        await OpenStudy(LineStudy);
        var frame = Page.Locator(".frame").First;
        await Expect(Page.Locator(".aside .warnings")).ToContainTextAsync("far from the rest");
        await Expect(Page.Locator("tr.warned")).ToHaveCountAsync(1);
        var mark = (await frame.Locator("circle.warned").BoundingBoxAsync())!;
        await Page.Mouse.MoveAsync(mark.X + mark.Width / 2, mark.Y + mark.Height / 2);
        await Expect(frame.Locator(".tip")).ToContainTextAsync("60 cm³(STP)/cm³ at 4 MPa");
        await Examine("outlier");
        await Page.Mouse.ClickAsync(mark.X + mark.Width / 2, mark.Y + mark.Height / 2);

        await Expect(Findings.Locator("dd")).ToContainTextAsync(new Regex(@"^10(\.0+)? "));
        await Expect(frame.Locator("svg").First).ToContainTextAsync("left out");
        Assert.That(await Json(), Does.Contain("\"line.csv\", // from the old balance\n      \"leaveOut\": [5]"));

        await Page.Mouse.MoveAsync(0, 0);
        await frame.FocusAsync();
        for (var point = 0; point < 9; point++)
            await Page.Keyboard.PressAsync("ArrowRight");
        await Expect(frame.Locator(".tip")).ToContainTextAsync("take it back");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Locator("tr.warned")).ToHaveCountAsync(1);
        Assert.That(await Json(), Is.EqualTo(LineStudy));
        await Expect(frame).ToBeFocusedAsync();
    }

    [Test]
    public async Task A_figure_follows_its_sliders_and_axes_and_can_be_downloaded()
    {
        Served.Write("line.csv", Line.Replace("4,60", "4,40", StringComparison.Ordinal));
        await OpenStudy(LineStudy);
        var figure = Page.Locator("figure").First;
        await Field("Value of kD of CO₂/X").FillAsync("15");
        await Page.Keyboard.PressAsync("Tab");
        await Expect(Page.Locator(".moved")).ToContainTextAsync("would be 50 %");
        await Page.Keyboard.PressAsync("End");
        await Expect(Page.Locator(".moved")).ToContainTextAsync("would be 400 %");
        await figure.Locator(".frame").PressAsync("ArrowLeft");
        await Expect(figure.Locator(".tip")).ToContainTextAsync("450 cm³(STP)/cm³ at 9 MPa");
        Assert.That(await Json(), Is.EqualTo(LineStudy));
        await Button("Reset").ClickAsync();

        await figure.GetByLabel("Unit of the x axis").SelectOptionAsync("bar");
        await Expect(figure).ToContainTextAsync("Pressure (bar)");
        await figure.GetByLabel("Log scale on the y axis").ClickAsync();
        await Expect(figure.GetByLabel("Log scale on the y axis")).ToHaveAttributeAsync("aria-pressed", "true");
        await figure.GetByLabel("Log scale on the y axis").ClickAsync();
        await Expect(figure.Locator("text:text-is('100')").Last).ToBeAttachedAsync();
        var box = (await figure.Locator(".frame").BoundingBoxAsync())!;
        await Page.Mouse.MoveAsync(box.X + 0.2f * box.Width, box.Y + 0.7f * box.Height);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(box.X + 0.5f * box.Width, box.Y + 0.45f * box.Height);
        await Page.Mouse.UpAsync();
        await Expect(figure.Locator("text:text-is('100')")).ToHaveCountAsync(0);
        await Examine("zoomed");

        Assert.That(
            System.Text.Encoding.UTF8.GetString(await Download(figure.GetByLabel("Download as SVG"))),
            Does.StartWith("<svg").And.Contain("(bar)")
        );
        Assert.That((await Download(figure.GetByLabel("Download as PNG")))[1..4], Is.EqualTo("PNG"u8.ToArray()));
        Assert.That(
            System.Text.Encoding.UTF8.GetString(await Download(Page.GetByRole(AriaRole.Link, new() { Name = "table" }))),
            Does.Contain("measured [cm3(STP)/cm3]")
        );
        Assert.That(
            System.Text.Encoding.UTF8.GetString(await Download(Page.GetByRole(AriaRole.Link, new() { Name = "report" }))),
            Does.Contain("What was found")
        );
    }

    [Test]
    public async Task Long_work_shows_its_progress_and_stops_when_it_is_cancelled()
    {
        Served.Write("study.json", """{ "format": 1, "steps": [{ "run": "strangers", "stretch": "1 m" }] }""");
        await Visit();
        await Button("study.json").ClickAsync();
        await Expect(Field("Progress")).ToHaveAttributeAsync("value", "0.5");
        await Button("Cancel").ClickAsync();
        await Expect(Button("Run")).ToBeFocusedAsync();
        await stranger.WasCancelled.Task.WaitAsync(TimeSpan.FromSeconds(30));
    }

    [Test]
    public async Task An_example_is_opened_and_changed_with_the_keyboard_alone()
    {
        await Visit();
        await Expect(Button("Predict with no data")).ToBeVisibleAsync();
        await TabTo(Button("CO2 in PMMA: dual mode and NE-PC-SAFT"));
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Findings).ToContainTextAsync("fits best");
        await TabTo(Field("Title"));
        await Page.Keyboard.TypeAsync("Typed");
        await Expect(Page.Locator(".results:not(.old) h2").First).ToHaveTextAsync("Typed");
        await Page.Keyboard.PressAsync("Control+z");
        await Expect(Page.Locator(".results:not(.old) h2").First).ToContainTextAsync("dual mode");
        Assert.That(File.Exists(Served.PathTo("examples/co2-in-pmma/isotherm.csv")), "the data that it borrows");
        await Page.EvaluateAsync("document.querySelectorAll('.form details.card').forEach(card => (card.open = true))");
        await Examine("forms");
    }

    [Test]
    public async Task The_library_tells_measured_pairs_from_estimated_ones()
    {
        await Visit("library");
        await Field("Search the library").FillAsync("Polysulphone");
        await Button("PSf").ClickAsync();
        await Expect(Field("Substance")).ToContainTextAsync(new Regex("1.235 g/cm3.*Source: A. Baldanza"));
        await Expect(Field("Measured pairs").Locator("summary:text-is('CO2')")).ToBeVisibleAsync();
        await Expect(Field("Estimated pairs")).ToContainTextAsync("toluene");
        await Examine("library");
    }

    [Test]
    public async Task A_growing_journal_is_followed_with_its_steps_gaps_and_warnings()
    {
        var path = Served.Write("run.journal", "");
        void Append(byte[] bytes) => File.AppendAllBytes(path, bytes);
        static byte[] Lines(params IEnumerable<JournalEntry> entries)
        {
            var bytes = new ArrayBufferWriter<byte>();
            foreach (var entry in entries)
                JournalFormat.Write(entry, bytes);
            return bytes.WrittenSpan.ToArray();
        }

        // A week of readings, of which one is a spike.
        Append([
            .. JournalFormat.Header,
            .. Lines(new(EntryKind.Begin, 0, "2026-01-01T00:00:00Z", "balance simulated"), new(EntryKind.Step, 0, "1", "hold 1 bar")),
        ]);
        Append(
            Lines(
                Enumerable
                    .Range(0, 60_480)
                    .Select(i => new JournalEntry(EntryKind.Reading, 10.0 * i, "balance", Value: i == 30_000 ? 0.09 : 0.05))
            )
        );
        var later = Lines(
            new(EntryKind.Gap, 604_800, "balance", "no reply"),
            new(EntryKind.Step, 604_801, "2", "hold 2 bar"),
            new(EntryKind.Note, 604_802, "warning", Hostile)
        );
        Append(later[..10]);
        await Visit("watch");
        await Expect(Page.Locator(".picture text:text-is('90')")).ToBeAttachedAsync();
        Append(later[10..]);
        await Expect(Page.Locator(".state")).ToHaveTextAsync("Running · Step 2: hold 2 bar · 7 d 00:00:02 since the start · simulated");
        await Expect(Field("Steps and notices")).ToContainTextAsync(new Regex($"Warning: {Regex.Escape(Hostile)}.*Gap: balance: no reply"));
        await Examine("watch");
        await Field("Time shown").SelectOptionAsync("the last hour");
        await Expect(Page.Locator(".picture text:text-is('90')")).ToHaveCountAsync(0);
    }

    [Test]
    public async Task Users_text_stays_text_everywhere()
    {
        Served.Write(
            "line.csv",
            Line.Replace("C [cm3(STP)/cm3]", $"C [cm3(STP)/cm3],{Hostile}", StringComparison.Ordinal)
                .Replace("0\n", $"0,{Hostile}\n", StringComparison.Ordinal)
        );
        var study = LineStudy
            .Replace("Henry", Hostile, StringComparison.Ordinal)
            .Replace("\"run\"", $"\"id\": \"{Hostile}\", \"run\"", StringComparison.Ordinal);
        await OpenStudy(study.Replace("\"format\": 1,", $"\"format\": 1, \"title\": \"{Hostile}\",", StringComparison.Ordinal));
        await Expect(Findings).ToContainTextAsync($"{Hostile} {Hostile} has");
        await Page.Locator(".frame").First.PressAsync("ArrowLeft");
        await Expect(Page.Locator(".tip").First).ToContainTextAsync(Hostile);
        await Field("Polymer").FillAsync(Hostile);
        await Expect(Page.Locator(".problem").First).ToContainTextAsync(Hostile);
        await Expect(Page.Locator("main img, main script")).ToHaveCountAsync(0);

        await Page.GetByRole(AriaRole.Link, new() { Name = "Start" }).ClickAsync();
        await Button("line.csv").ClickAsync();
        await Expect(Page.Locator(".cells tbody")).ToContainTextAsync(Hostile);
        await Expect(Page.Locator("main img, main script")).ToHaveCountAsync(0);
    }

    private Task<System.Text.Json.JsonElement?> Send(string kind, string text) =>
        Page.EvaluateAsync(
            """
            ([kind, text]) => {
              const data = new DataTransfer();
              if (kind === 'drop') data.items.add(new File([text], 'dropped.csv')); else data.setData('text/plain', text);
              document.body.dispatchEvent(kind === 'drop' ? new DragEvent(kind, { dataTransfer: data, bubbles: true }) : new ClipboardEvent(kind, { clipboardData: data, bubbles: true }));
            }
            """,
            new[] { kind, text }
        );

    private async Task<byte[]> Download(ILocator link) =>
        await File.ReadAllBytesAsync(await (await Page.RunAndWaitForDownloadAsync(() => link.ClickAsync())).PathAsync());

    private async Task TabTo(ILocator target)
    {
        for (var presses = 0; presses < 40 && !await target.EvaluateAsync<bool>("element => element === document.activeElement"); presses++)
            await Page.Keyboard.PressAsync("Tab");
        await Expect(target).ToBeFocusedAsync();
    }

    /// <summary>A step of someone else's. With a stretch of a metre, it works until it is cancelled.</summary>
    private sealed class StrangersStep : StepPart
    {
        private static readonly Setting Stretch = new("stretch", SettingKind.Quantity, "how far the stranger's film is drawn")
        {
            Unit = "cm",
            Required = true,
        };

        public TaskCompletionSource WasCancelled { get; } = new();

        public override string Id => "strangers";

        public override string Summary => "draws a film";

        public override IReadOnlyList<Setting> Settings => [Stretch];

        public override bool UsesModel(SettingValue settings) => false;

        public override Func<StepResult> Plan(StepContext context) =>
            () =>
            {
                var stretch = context.Settings[Stretch]!.Quantity("cm");
                context.ReportProgress(0.5);
                if (stretch >= 100 && context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)))
                    WasCancelled.SetResult();
                return new StepResult { Scalars = { new Scalar("drawn", "cm", stretch) } };
            };
    }
}
