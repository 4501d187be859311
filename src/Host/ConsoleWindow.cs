using System.Runtime.InteropServices;
using System.Text;

namespace PolySorb.Host;

/// <summary>Makes the console write UTF-8. On Windows its code page outlives the program, so the earlier one is put back.</summary>
internal sealed class ConsoleWindow : IDisposable
{
    private readonly uint earlierCodePage = OperatingSystem.IsWindows() ? GetConsoleOutputCP() : 0;

    public ConsoleWindow() => Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Whether Windows has opened the console for this program alone, as it does after a double click.</summary>
    public static bool IsOwn => OperatingSystem.IsWindows() && !Console.IsOutputRedirected && GetConsoleProcessList(new uint[2], 2) == 1;

    /// <summary>Its own window closes with the program, before an error could be read.</summary>
    public static void KeepOpen()
    {
        Console.Error.WriteLine("Press Enter to close this window.");
        Console.ReadLine();
    }

    public void Dispose()
    {
        if (earlierCodePage != 0)
            SetConsoleOutputCP(earlierCodePage);
    }

    [DllImport("kernel32")]
    private static extern uint GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern bool SetConsoleOutputCP(uint codePage);

    [DllImport("kernel32")]
    private static extern uint GetConsoleProcessList([Out] uint[] processes, uint count);
}
