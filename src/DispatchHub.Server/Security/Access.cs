namespace DispatchHub.Server.Security;

/// <summary>The authorization policies. Every route names one.</summary>
internal static class Access
{
    /// <summary>Look at pages, results and reports.</summary>
    public const string View = nameof(View);

    /// <summary>Send events. Which kinds, and as whom, is checked for each event.</summary>
    public const string Send = nameof(Send);

    /// <summary>Act as a dispatcher.</summary>
    public const string Dispatch = nameof(Dispatch);

    /// <summary>Rule on disputes.</summary>
    public const string Rule = nameof(Rule);

    /// <summary>Load timetables and run the system.</summary>
    public const string Administer = nameof(Administer);
}
