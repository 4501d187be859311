using Microsoft.AspNetCore.Http;
using PolySorb.Engine;

namespace PolySorb.Workbench;

/// <summary>Everything that a page can ask for.</summary>
internal sealed class Routes(StudyFolder folder, PartCatalog catalog, string token)
{
    /// <summary>All installed plugins are loaded before any work, so that no request has a say in it.</summary>
    private readonly Lazy<Task<CatalogView>> parts = new(() => Task.Run(() => new CatalogView(catalog)));
    private readonly Runs runs = new(folder, catalog);
    private readonly Journals journals = new(folder);

    public async Task Answer(HttpContext context, string path)
    {
        try
        {
            var answer = context.Request.Method switch
            {
                "GET" => await Get(context.Request.Query, path),
                "POST" => await Post(context, path),
                _ => null,
            };
            await Exchange.Write(context, answer ?? throw new RefusedException(StatusCodes.Status404NotFound, "there is no such page"));
        }
        catch (Exception error) when (!context.RequestAborted.IsCancellationRequested)
        {
            var (status, answer) = Exchange.Complaint(error);
            if (!context.Response.HasStarted)
                context.Response.StatusCode = status;
            await Exchange.Write(context, answer);
        }
    }

    private async Task<object?> Get(IQueryCollection query, string path) =>
        path switch
        {
            "api/parts" => (await parts.Value).Declarations(),
            "api/substance" => (await parts.Value).Substance(query["name"].ToString()),
            "api/files" => new { folder = folder.Name, files = folder.List(), examples = Examples.Titles },
            "api/study" => folder.Open(query["path"].ToString()),
            "api/download" => await Exchange.Apart(() => runs.Find(query["run"].ToString()).Download(query["file"].ToString())),
            _ => PageFiles.Find(path, token),
        };

    private async Task<object?> Post(HttpContext context, string path)
    {
        var cancellation = context.RequestAborted;
        async Task<object> With<T>(Func<T, object> answer)
        {
            var request = await Exchange.Read<T>(context);
            return await Exchange.Apart(() => answer(request)).WaitAsync(cancellation);
        }

        await parts.Value;
        return path switch
        {
            "api/upload" => new
            {
                path = await folder.Upload(context.Request.Query["name"].ToString(), context.Request.Body, cancellation),
            },
            "api/example" => await With<ExampleRequest>(request => new { path = Examples.CopyInto(folder, request.Name) }),
            "api/survey" => await With<FileRequest>(request => new FileStart(folder, catalog, request, cancellation).Survey()),
            "api/draft" => await With<FileRequest>(request => new FileStart(folder, catalog, request, cancellation).Draft()),
            "api/save" => await With<SaveRequest>(folder.Save),
            "api/run" => await runs.Run(await Exchange.Read<RunRequest>(context), update => Exchange.Write(context, update), cancellation),
            "api/figure" => await With<FigureRequest>(request => runs.Find(request.Run).Draw(request)),
            "api/journal" => await With<JournalRequest>(journals.Follow),
            _ => null,
        };
    }
}
