using DispatchHub.Core.Accounts;
using DispatchHub.Core.Forecasting;

namespace DispatchHub.Server.Display;

/// <summary>Where the display gets its forecast.</summary>
internal interface IOutlookSource
{
    /// <summary>Asked twice a second for the present, and at each step of playback for the past. Safe for concurrent use.</summary>
    /// <param name="accounts">Neighbouring service dates in order, as they stood at <paramref name="now"/>.</param>
    ValueTask<Outlook> OutlookAsync(IReadOnlyList<DayAccount> accounts, Instant now, CancellationToken cancellation);
}
