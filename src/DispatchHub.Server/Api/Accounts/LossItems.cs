using DispatchHub.Core;
using DispatchHub.Core.Attribution;
using DispatchHub.Core.Railways;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Api.Accounts;

internal enum LossKind
{
    Primary,
    KnockOn,
}

/// <summary>A run's loss over one step. <paramref name="From"/> is null for a late entry.</summary>
internal sealed record LinkItem(LocalDate Date, string Train, string? From, string To);

/// <param name="Chain">The earlier losses from which this one follows, nearest first.</param>
/// <param name="Incident">The key of the incident that it belongs to.</param>
internal sealed record LossItem(
    LocalDate Date, string Train, string? From, string To, int Minutes, OffsetDateTime Start, OffsetDateTime End, LossKind Kind,
    string Department, string Cause, Basis Basis, RunId? HeldBy, Phrase Explanation, IReadOnlyList<LinkItem> Chain, string Incident,
    IReadOnlyList<string> Evidence, string? Note, bool NeedsCause, bool AwaitsCommission)
{
    public static LossItem Of(Loss loss, Railway railway) => new(
        loss.Run.Date,
        loss.Run.Train,
        loss.Step.From,
        loss.Step.To,
        loss.Minutes,
        loss.When.Start.On(railway),
        loss.When.End.On(railway),
        loss.IsKnockOn ? LossKind.KnockOn : LossKind.Primary,
        loss.Department.Id,
        loss.Cause.Id,
        loss.Basis,
        loss.HeldBy,
        loss.Explain(railway),
        [.. loss.Chain.Select(link => new LinkItem(link.Run.Date, link.Run.Train, link.Step.From, link.Step.To))],
        loss.Root.Key,
        [.. loss.Evidence.Select(EventRoutes.Reference)],
        loss.Note,
        loss.NeedsCause,
        loss.AwaitsCommission);
}

/// <param name="BeganWith">The train on which it began; null for a fault, window or restriction.</param>
internal sealed record IncidentItem(
    string Key, string Department, string Cause, Basis Basis, RunId? BeganWith, string? From, string To, OffsetDateTime At, int Minutes,
    IReadOnlyList<RunId> Runs)
{
    public static IncidentItem Of(Incident incident, Railway railway)
    {
        var root = incident.Root;
        return new(
            root.Key, root.Cause.Department.Id, root.Cause.Id, root.Basis, root.Run, root.From, root.To, root.At.On(railway),
            incident.Minutes,
            [.. incident.Runs]);
    }
}

/// <summary>Narrows the losses. <paramref name="Incident"/> is an incident's key.</summary>
internal sealed record LossFilter(string? Department, string? Cause, string? Incident, bool? NeedsCause, bool? AwaitsCommission)
{
    public IEnumerable<Loss> LossesOf(IEnumerable<Run> runs, Railway railway)
    {
        Known.Demand(
            "department", Department, railway.Causes.Departments.Concat(Core.Railways.Department.Standard).Select(known => known.Id));
        return runs.SelectMany(run => run.Losses).Where(loss =>
            (Department is null || loss.Department.Id == Department)
            && (Cause is null || loss.Cause.Id == Cause)
            && (Incident is null || loss.Root.Key == Incident)
            && (NeedsCause is null || loss.NeedsCause == NeedsCause)
            && (AwaitsCommission is null || loss.AwaitsCommission == AwaitsCommission));
    }
}
