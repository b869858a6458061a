using DispatchHub.Core.Railways;

namespace DispatchHub.Core.Attribution;

/// <summary>Tells a loss in one plain sentence.</summary>
internal static class Explanation
{
    public static Phrase Explain(this Loss loss, Railway railway)
    {
        var what = WhatHappened(loss, railway);
        var why = Why(loss, railway);
        return new($"{what.English}{why.English}.", $"{what.Ukrainian}{why.Ukrainian}.");
    }

    /// <summary>"at B", "between A and B" or "before A".</summary>
    public static Phrase Place(Railway railway, string? from, string to) =>
        from is null ? new($"before {railway.NameOf(to)}", $"перед ст. {railway.NameOf(to)}")
        : from == to ? new($"at {railway.NameOf(to)}", $"на ст. {railway.NameOf(to)}")
        : new($"between {railway.NameOf(from)} and {railway.NameOf(to)}", $"на перегоні {railway.NameOf(from)} – {railway.NameOf(to)}");

    private static Phrase WhatHappened(Loss loss, Railway railway)
    {
        var (minutes, step) = (loss.Minutes, loss.Step);
        var place = Place(railway, step.From, step.To);
        return step.IsEntry
            ? new($"Reached {railway.NameOf(step.To)} {minutes} min late",
                $"Надійшов на ст. {railway.NameOf(step.To)} із запізненням {minutes} хв")
            : step.IsStay ? new($"Waited {minutes} min {place.English}", $"Простояв {minutes} хв {place.Ukrainian}")
            : new($"Lost {minutes} min {place.English}", $"Втратив {minutes} хв {place.Ukrainian}");
    }

    private static Phrase Why(Loss loss, Railway railway)
    {
        var cause = new Phrase(Uncapitalised(loss.Cause.Name.English), Uncapitalised(loss.Cause.Name.Ukrainian));
        if (loss is { IsKnockOn: true, HeldBy: { } holder })
            return Held(loss, holder.Train, cause, Place(railway, loss.Root.From, loss.Root.To));

        Phrase ground = loss.Basis switch
        {
            Basis.Ruling => new(", as the commission ruled", ", за рішенням комісії"),
            Basis.Note => new(", as the dispatcher noted", ", за записом диспетчера"),
            Basis.Default => new(" (assumed, as nothing shows why)", " (припущення, бо доказів немає)"),
            _ => new("", ""),
        };
        return new($": {cause.English}{ground.English}", $": {cause.Ukrainian}{ground.Ukrainian}");
    }

    private static Phrase Held(Loss loss, string holder, Phrase cause, Phrase origin)
    {
        var held = new Phrase($" {(loss.Step.IsStay ? "for" : "because of")} {holder}", $" через поїзд {holder}");
        Phrase reason = loss.Chain switch
        {
            [] => new($", with neither train late: {cause.English}", $", хоча обидва йшли за графіком: {cause.Ukrainian}"),
            [var own, ..] when own.Run == loss.Run =>
                new($", having lost its own path {origin.English}: {cause.English}",
                    $", бо сам вийшов зі своєї нитки {origin.Ukrainian}: {cause.Ukrainian}"),
            [_] => new($", which was delayed {origin.English}: {cause.English}", $", затриманий {origin.Ukrainian}: {cause.Ukrainian}"),
            [.., var first] => new(
                $", which was late in a chain that began with {first.Run.Train} {origin.English}: {cause.English}",
                $", що запізнився слідом за затримкою поїзда {first.Run.Train} {origin.Ukrainian}: {cause.Ukrainian}"),
        };
        return new(held.English + reason.English, held.Ukrainian + reason.Ukrainian);
    }

    /// <summary>Leaves abbreviations as they are.</summary>
    private static string Uncapitalised(string name) =>
        name is [var first, var second, ..] && !char.IsUpper(second) ? char.ToLowerInvariant(first) + name[1..] : name;
}
