using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using PolySorb.Workbench;

namespace PolySorb.Host.Commands;

/// <summary><c>serve</c>: opens the workbench on a folder.</summary>
internal static class ServeCommand
{
    /// <summary>The command line of a double click. The program's own folder is no place for users' files.</summary>
    public static string[] InDocuments()
    {
        var documents = Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments, Environment.SpecialFolderOption.DoNotVerify);
        var folder = Path.Combine(documents, "PolySorb");
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The command then says which folder is missing.
        }

        return ["serve", folder];
    }

    public static Verb Create()
    {
        var folder = new Argument<string>("dir") { Description = "The folder to work in", DefaultValueFactory = _ => "." };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address" };
        var port = new Option<int>("--port") { Description = "A free one is picked if left out", HelpName = "N" };
        return new Verb(new Command("serve", "Open the workbench in your browser") { folder, noBrowser, port }, (parsed, session) =>
            Serve(parsed.GetRequiredValue(folder), parsed.GetValue(port), !parsed.GetValue(noBrowser), session)
        );
    }

    private static int Serve(string folder, int port, bool opensBrowser, Session session)
    {
        if (!Directory.Exists(folder))
            throw Session.Refusal($"there is no folder '{folder}'");
        if (port is < 0 or > ushort.MaxValue)
            throw Session.Refusal("--port is a number up to 65535");

        // A long run takes a thread for each core, and the page must still be answered.
        ThreadPool.SetMinThreads(2 * Environment.ProcessorCount + 4, 1);
        var server = WorkbenchServer.StartAsync(folder, session.Catalog, port, session.Cancellation).GetAwaiter().GetResult();
        session.Say($"The workbench is at {server.Address}");
        session.Say($"It works in {Path.GetFullPath(folder)}. Keep this window open; Ctrl-C stops it.");
        session.Output.Flush();
        if (opensBrowser)
            OpenBrowser(server.Address, session);
        session.Cancellation.WaitHandle.WaitOne();
        server.DisposeAsync().AsTask().GetAwaiter().GetResult();
        return ExitStatus.Done;
    }

    private static void OpenBrowser(Uri address, Session session)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            session.Say("No browser could be opened, so copy that address into one.");
        }
    }
}
