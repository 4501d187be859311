using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json.Nodes;
using Newtonsoft.Json;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Workbench;

internal sealed class GuardTests
{
    private const string Secret = "pressure [bar],hidden-heading [mg/g]\n1,2\n2,3\n3,4\n";

    private Served served = null!;

    [SetUp]
    public async Task Start()
    {
        served = await Served.Start();
        served.Scratch.Write("outside/secret.csv", Secret);
        served.Scratch.Write("outside/secret.json", "{ \"hidden-heading\": 1 }");
        served.Scratch.Write("inside-too/secret.csv", Secret);
        if (OperatingSystem.IsWindows())
            return;
        Directory.CreateSymbolicLink(served.PathTo("door"), "../outside");
        File.CreateSymbolicLink(served.PathTo("link.csv"), "../outside/secret.csv");
        File.CreateSymbolicLink(served.PathTo("link.json"), "../outside/secret.json");
        File.CreateSymbolicLink(served.PathTo("twisted.csv"), "door/../outside/secret.csv");
        File.CreateSymbolicLink(served.PathTo("dangling.csv"), "../outside/new.csv");
        File.CreateSymbolicLink(served.PathTo("circle.csv"), "circle.csv");
    }

    [TearDown]
    public async Task Stop() => await served.DisposeAsync();

    [Test]
    public void It_listens_on_the_loopback_address_alone()
    {
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(each => each.Port == served.Address.Port);
        Assert.That(listeners.Select(each => each.Address), Is.EqualTo([IPAddress.Loopback]));
    }

    [Test]
    public async Task Each_start_has_a_token_of_its_own()
    {
        await using var other = await Served.Start();
        Assert.That(served.Token, Has.Length.EqualTo(40).And.Not.EqualTo(other.Token));
        Assert.That(
            (await served.Client.GetAsync(new Uri(served.Address, $"/?token={other.Token}"))).StatusCode,
            Is.EqualTo(HttpStatusCode.Forbidden)
        );
    }

    [Test]
    public async Task Nothing_is_served_without_the_token([Values("/", "/?token=", "/app.js", "/api/files", "/0/api/parts")] string path)
    {
        using var response = await served.Client.GetAsync(new Uri(served.Address, path));
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.Forbidden));
        Assert.That(await response.Content.ReadAsStringAsync(), Does.Not.Contain(served.Token));
    }

    [TestCase("Host", "example.test:PORT", false)]
    [TestCase("Host", "127.0.0.1:1", false)]
    [TestCase("Host", "localhost:PORT", true)]
    [TestCase("Origin", "http://example.test", false)]
    [TestCase("Origin", "http://127.0.0.1:1", false)]
    [TestCase("Origin", "null", false)]
    [TestCase("Origin", "http://127.0.0.1:PORT", true)]
    public async Task Only_its_own_host_and_origin_are_let_in(string header, string value, bool isAdmitted)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "upload?name=a.csv") { Content = new StringContent("1,2") };
        request.Headers.TryAddWithoutValidation(header, value.Replace("PORT", $"{served.Address.Port}", StringComparison.Ordinal));
        using var response = await served.Client.SendAsync(request);
        Assert.That(response.StatusCode, Is.EqualTo(isAdmitted ? HttpStatusCode.OK : HttpStatusCode.Forbidden));
        Assert.That(File.Exists(served.PathTo("a.csv")), Is.EqualTo(isAdmitted));
    }

    [Test]
    public async Task The_page_may_load_only_its_own_scripts_and_styles()
    {
        using var response = await served.Client.GetAsync(served.Address);
        var policy = response.Headers.GetValues("Content-Security-Policy").Single();
        Assert.That(
            policy,
            Does.StartWith("default-src 'none'; script-src 'self'; style-src 'self';").And.Contain("frame-ancestors 'none'")
        );
        Assert.That(policy, Does.Not.Match("unsafe|\\*|http"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public async Task No_file_outside_is_read(
        [Values(
            "../outside/secret.csv",
            "..\\outside\\secret.csv",
            "../inside-too/secret.csv",
            "ROOT/outside/secret.csv",
            "door/secret.csv",
            "link.csv",
            "twisted.csv",
            "circle.csv",
            "../outside/secre.csv"
        )]
            string path
    )
    {
        path = path.Replace("ROOT", served.Scratch.Root, StringComparison.Ordinal);
        var file = JsonConvert.ToString(path);
        JsonNode[] ofStudies =
        [
            await served.Run($"data: {{ d: {{ file: {file} }} }}, steps: [{{ run: 'trend', data: 'd', x: 'pressure', y: 'z' }}]"),
            await served.Run($"libraries: [{file}], steps: []"),
            await served.Run(
                $"steps: [{{ run: 'ir-bands', spectra: {file.Replace("secret", "*", StringComparison.Ordinal)}, bands: [{{ from: '1000 1/cm', to: '1100 1/cm' }}] }}]"
            ),
        ];
        var request = new
        {
            path,
            settings = new { },
            sample = new { },
            models = Array.Empty<string>(),
            window = 0,
        };
        JsonNode[] direct =
        [
            (await served.Post("survey", request)).Answer,
            (await served.Post("draft", request)).Answer,
            (await served.Post("journal", request)).Answer,
        ];

        Assert.That(ofStudies.Select(answer => answer.ToString()), Is.All.Contains("lies outside"));
        Assert.That(
            ofStudies.Concat(direct).Select(answer => answer.ToString()),
            Is.All.Contains("problems").And.None.Contains("hidden-heading").And.None.Contains("did you mean")
        );
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public async Task No_study_outside_is_opened_or_saved(
        [Values("../outside/secret.json", "door/secret.json", "link.json", "door/new.json")] string path
    )
    {
        using var opened = await served.Client.GetAsync($"study?path={Uri.EscapeDataString(path)}");
        var saved = await served.Post("save", new { path, text = "{}", version = (string?)null });
        var run = await served.Post("run", new { path, text = "{}", isCheckOnly = true });
        Assert.That(new[] { opened.StatusCode, saved.Status, run.Status }, Is.All.EqualTo(HttpStatusCode.Forbidden));
        Assert.That(Directory.GetFiles(served.Scratch.PathTo("outside")), Has.Length.EqualTo(2));
        Assert.That(await served.Client.GetStringAsync("files"), Does.Not.Contain("secret").And.Not.Contain("link."));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public async Task No_write_follows_a_link_out()
    {
        Directory.CreateSymbolicLink(served.PathTo("examples"), "../outside");
        using var upload = await served.Client.PostAsync("upload?name=dangling.csv", new StringContent("1,2"));
        Assert.That(await upload.Content.ReadAsStringAsync(), Does.Contain("dangling-2.csv"));
        Assert.That((await served.Post("example", new { name = "co2-in-pmma" })).Status, Is.EqualTo(HttpStatusCode.Forbidden));
        Assert.That(Directory.GetFileSystemEntries(served.Scratch.PathTo("outside")), Has.Length.EqualTo(2));
    }

    [Test]
    public async Task An_upload_has_a_plain_name_and_is_no_program(
        [Values("../a.csv", "a\\b.csv", ".hidden.csv", "Plugin.dll", "run.sh", "a.csv:b", "CON.csv", "")] string name
    )
    {
        using var response = await served.Client.PostAsync($"upload?name={Uri.EscapeDataString(name)}", new StringContent("1,2"));
        Assert.That(response.StatusCode, Is.EqualTo(HttpStatusCode.BadRequest));
    }

    [Test]
    public async Task An_upload_has_a_limit_and_replaces_nothing()
    {
        using var large = new HttpRequestMessage(HttpMethod.Post, "upload?name=large.csv")
        {
            Content = new ByteArrayContent(new byte[(64 << 20) + 1]),
        };
        large.Headers.ExpectContinue = true;
        Assert.That((await served.Client.SendAsync(large)).StatusCode, Is.EqualTo(HttpStatusCode.RequestEntityTooLarge));

        var own = served.Write("a.csv", "mine");
        await served.Client.PostAsync("upload?name=a.csv", new StringContent("theirs"));
        Assert.That(
            (File.ReadAllText(own), File.ReadAllText(served.PathTo("a-2.csv")), File.Exists(served.PathTo("large.csv"))),
            Is.EqualTo(("mine", "theirs", false))
        );
    }

    [Test]
    public async Task A_study_cannot_have_a_plugin_loaded()
    {
        var plugin = Lab.Catalog.Registry.Plugins.First(each => each.Name == "Isotherms").File!;
        served.Scratch.Write("inside/plugins/Stranger/Stranger.dll", File.ReadAllBytes(plugin));
        var before = Lab.Catalog.Plugins.Count;
        var answer = await served.Run("plugins: ['Stranger', 'plugins/Stranger/Stranger.dll'], steps: []");
        Assert.That(
            answer["problems"]!.AsArray().Select(problem => (string?)problem!["cause"]),
            Has.Exactly(2).Contains("which is missing")
        );
        Assert.That(Lab.Catalog.Plugins, Has.Count.EqualTo(before));
    }

    [Test]
    public async Task A_request_that_makes_no_sense_is_refused(
        [Values("run", "save", "figure", "survey", "journal", "example")] string path
    ) => Assert.That((await served.Post(path, new { path = (string?)null })).Status, Is.EqualTo(HttpStatusCode.BadRequest));
}
