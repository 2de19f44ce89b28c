namespace RabiesPipeline.Cli.Shell;

internal enum ExitCode
{
    /// <summary>Done, warnings included.</summary>
    Done = 0,

    /// <summary>A step failed, a file was refused or held, or an audit differs.</summary>
    Failed = 1,

    /// <summary>Wrong usage or settings.</summary>
    WrongUsage = 2,
}
