using PolySorb.Host;
using PolySorb.Host.Commands;

using var profile = new StartupProfile(args.Length > 0 ? args[0] : "serve");
using var console = new ConsoleWindow();
using var interrupt = new Interrupt();
var isDoubleClicked = args.Length == 0 && ConsoleWindow.IsOwn;
var status = Cli.Run(isDoubleClicked ? ServeCommand.InDocuments() : args, Console.Out, Console.Error, interrupt.Token);
if (isDoubleClicked && status != ExitStatus.Done)
    ConsoleWindow.KeepOpen();
return status;
