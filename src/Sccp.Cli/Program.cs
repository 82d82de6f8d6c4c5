using Sccp.Cli;
using Sccp.Cli.Screen;

return (int)App.Run(args, Terminal.OfProcess());
