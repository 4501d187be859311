using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PolySorb.Engine;
using PolySorb.Tests.Support;
using PolySorb.Workbench;

namespace PolySorb.Tests.Workbench;

/// <summary>A workbench on the folder "inside" of a scratch folder.</summary>
internal sealed class Served : IAsyncDisposable
{
    private WorkbenchServer server = null!;

    public ScratchFolder Scratch { get; } = new();

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public Uri Address => server.Address;

    public string Token => Address.Query["?token=".Length..];

    public static async Task<Served> Start(PartCatalog? catalog = null)
    {
        var served = new Served();
        var folder = Directory.CreateDirectory(served.PathTo("")).FullName;
        served.server = await WorkbenchServer.StartAsync(folder, catalog ?? Lab.Catalog);
        served.Client.BaseAddress = new Uri(served.Address, $"/{served.Token}/api/");
        return served;
    }

    public string PathTo(string path) => Scratch.PathTo($"inside/{path}");

    public string Write(string path, string text) => Scratch.Write($"inside/{path}", text);

    /// <summary>The status, and the last message of the answer.</summary>
    public async Task<(HttpStatusCode Status, JsonNode Answer)> Post(string path, object body)
    {
        using var response = await Client.PostAsJsonAsync(path, body);
        var text = await response.Content.ReadAsStringAsync();
        return (response.StatusCode, JsonNode.Parse(text.TrimEnd().Split('\n')[^1])!);
    }

    public async Task<JsonNode> Run(string body) =>
        (
            await Post(
                "run",
                new
                {
                    path = "study.json",
                    text = Lab.Json(body),
                    isCheckOnly = false,
                }
            )
        ).Answer;

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await server.DisposeAsync();
        Scratch.Dispose();
    }
}
