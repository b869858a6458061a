using System.CommandLine;

namespace DispatchHub.Server.Commands;

/// <summary>One top-level command of the program.</summary>
internal interface ICliCommand
{
    Command Build();
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int FaultsFound = 1;
    public const int BadInput = 2;
}
