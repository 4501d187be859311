using System.Text;
using PolySorb.Host.Commands;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interrupt = new PolySorb.Host.Interrupt();
return Cli.Run(args, Console.Out, Console.Error, interrupt.Token);
