using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PolySorb.Engine;

namespace PolySorb.Workbench;

/// <summary>The workbench for one folder. It listens on this computer's loopback address until it is disposed of.</summary>
public sealed class WorkbenchServer : IAsyncDisposable
{
    private readonly WebApplication application;

    private WorkbenchServer(WebApplication application, Uri address)
    {
        this.application = application;
        Address = address;
    }

    /// <summary>The first page. It holds the token, without which every request is refused.</summary>
    public Uri Address { get; }

    /// <summary>Starts to listen.</summary>
    /// <param name="folder">The only one that it reads and writes in.</param>
    /// <param name="catalog">The parts that studies may use. A page cannot add any.</param>
    /// <param name="port">0 picks a free one.</param>
    /// <param name="cancellation">Gives up starting.</param>
    /// <exception cref="IOException">There is no such folder, or the port is taken.</exception>
    public static async Task<WorkbenchServer> StartAsync(
        string folder,
        PartCatalog catalog,
        int port = 0,
        CancellationToken cancellation = default
    )
    {
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"there is no folder '{folder}'");

        // The empty builder reads no setting from files or the environment, so nothing there can open another address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(1));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(options =>
        {
            options.Listen(IPAddress.Loopback, port);
            options.AddServerHeader = false;
            options.Limits.MaxRequestBodySize = StudyFolder.MostUploadBytes;
        });
        var application = builder.Build();
        var gate = new Gate();
        var routes = new Routes(new StudyFolder(folder), catalog, gate.Token);
        application.Run(context =>
            gate.Admit(context) is { } path ? routes.Answer(context, path) : context.Response.WriteAsync(Gate.Refusal)
        );
        await application.StartAsync(cancellation);
        return new WorkbenchServer(application, new Uri($"{application.Urls.Single()}/?token={gate.Token}"));
    }

    /// <summary>Stops listening, and cancels the work that pages have asked for.</summary>
    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
    }

    /// <summary>Leaves Ctrl-C and the other signals to the program that started the server.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
