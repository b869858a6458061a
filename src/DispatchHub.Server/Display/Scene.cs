using DispatchHub.Core.Accounts;
using DispatchHub.Core.Railways;

namespace DispatchHub.Server.Display;

internal enum SceneMode
{
    /// <summary>Today, by the clock.</summary>
    Live,

    /// <summary>Nothing has happened lately, so this is the latest day that has data, as of its last event.</summary>
    Latest,

    /// <summary>A day that the viewer picked, with all that is known of it.</summary>
    Day,

    /// <summary>A past moment, with only what had happened by then.</summary>
    Playback,
}

/// <summary>What the display shows: one day and its neighbours, as of a moment.</summary>
internal sealed record Scene(SceneMode Mode, LocalDate Day, Instant Now, IReadOnlyList<DayAccount> Accounts)
{
    public Railway Railway => Accounts.First(account => account.Date == Day).Railway;

    public bool Shows(LocalDate date) => Accounts.Any(account => account.Date == date);
}
