using System.Globalization;
using System.Text;
using System.Text.Json;
using DispatchHub.Formats;
using DispatchHub.Formats.Text;
using DispatchHub.Server.Hosting;
using DispatchHub.Server.Ledgers;
using DispatchHub.Server.Security;
using DispatchHub.Storage.Journals;
using Microsoft.AspNetCore.Mvc;
using NodaTime.Text;

namespace DispatchHub.Server.Api;

/// <summary>An event exactly as it came, and its place in the journal.</summary>
internal sealed record JournalItem(long Position, string Id, JsonElement Event);

/// <summary><paramref name="Raw"/> is the start of what came, as UTF-8.</summary>
internal sealed record RejectItem(long Id, Instant Received, string Link, bool ClockFault, string Reason, string Raw)
{
    public static RejectItem Of(Reject reject) =>
        new(reject.Id, reject.Received, reject.Link, reject.IsClockFault, reject.Reason, Encoding.UTF8.GetString(reject.Raw));
}

/// <summary><paramref name="Next"/> is the address of the next page; null on the last.</summary>
internal sealed record CursorPage<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>Events in, and the journal out.</summary>
internal sealed class EventRoutes : IHubFeature
{
    private const int RawShown = 4096;

    /// <summary>How a query names an event. The time is in UTC, as a plus sign would need escaping.</summary>
    public static string Reference(EventId id) => $"{id}@{InstantPattern.ExtendedIso.Format(id.Time)}";

    public void AddServices(WebApplicationBuilder builder, HubSettings settings) => builder.Services.AddSingleton<EventIntake>();

    public void MapRoutes(WebApplication app)
    {
        var events = app.MapGroup("/api/v1/events").WithTags("Events");
        events.MapPost("", (EventIntake intake, HttpContext context) => intake.TakeAsync(context))
            .WithSummary("Store an event, an array of them, or one to a line")
            .WithDescription("A 200 means that all of them are on disk, the unreadable ones too. Sending again is harmless.")
            .WithMetadata(new RequestSizeLimitAttribute(HttpLimits.EventsBytes))
            .RequireAuthorization(Access.Send);
        events.MapGet("", Read)
            .WithSummary("Events as they came: those named by id (DEVICE:SEQ@TIME), or else the journal after a position")
            .RequireAuthorization(Access.View);
        events.MapGet("rejected", Rejected)
            .WithSummary("What could not be read or was dated in the future, newest first")
            .RequireAuthorization(Access.View);
    }

    private static CursorPage<JournalItem> Read(
        HttpRequest request, ILedger ledger, IJournalReader journal, string[] id, long after = 0, int limit = Paging.DefaultSize)
    {
        var events = id.Length > 0 ? ledger.Find(id.Select(IdOf)) : journal.ReadAfter(Math.Max(after, 0), Paging.Size(limit));
        var more = id.Length == 0 && events.Count > 0 && events[^1].Position < journal.Head;
        return new(
            [.. events.Select(stored => new JournalItem(stored.Position, Reference(stored.Event.Id), JsonElement.Parse(stored.Raw.Span)))],
            more ? request.With(nameof(after), events[^1].Position) : null);
    }

    private static CursorPage<RejectItem> Rejected(
        HttpRequest request, JournalFile file, long before = long.MaxValue, int limit = Paging.DefaultSize)
    {
        var rejects = file.RejectsBefore(before, Paging.Size(limit) + 1, RawShown);
        return new(
            [.. rejects.Take(limit).Select(RejectItem.Of)],
            rejects.Count > limit ? request.With(nameof(before), rejects[limit - 1].Id) : null);
    }

    private static EventId IdOf(string reference)
    {
        var at = reference.LastIndexOf('@');
        var colon = reference.AsSpan(0, Math.Max(at, 0)).LastIndexOf(':');
        return colon > 0
            && long.TryParse(reference.AsSpan(colon + 1, at - colon - 1), NumberStyles.None, CultureInfo.InvariantCulture, out var seq)
            && IsoTime.Parse(reference[(at + 1)..].Replace(' ', '+')) is { } time
            ? new(reference[..colon], seq, time)
            : throw new BadInputException("id", $"{reference.Quoted()} is not DEVICE:SEQ@TIME, like ilk-S01:17@2026-05-04T07:00:00Z.");
    }
}
