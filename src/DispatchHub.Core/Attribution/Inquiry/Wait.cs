namespace DispatchHub.Core.Attribution.Inquiry;

/// <summary>Something that barred a standing train's way from one time to another.</summary>
internal sealed record Obstacle(Culprit Culprit, Instant Start, Instant End)
{
    /// <summary>From when a train could no longer have got through ahead of it.</summary>
    public Instant Looms { get; init; } = Start;
}

/// <summary>
/// Being near in time and place is not enough. An obstacle held the train if the train left when it went, or if it was there when
/// the train was ready to leave, or if it follows on from one of those without a gap.
/// </summary>
internal static class Wait
{
    /// <summary>Setting the route, opening the signal and starting.</summary>
    public static readonly Duration Reaction = Duration.FromSeconds(150);

    public static List<Claim> Claims(Instant ready, Instant left, IReadOnlyList<Obstacle> obstacles)
    {
        var claims = new List<Claim>();
        var until = left;
        for (Obstacle? last = null; until > ready;)
        {
            var releaser = obstacles.Where(obstacle =>
                obstacle.Start < until && obstacle.End >= until - Reaction && obstacle.End > ready - Reaction)
                .OrderByDescending(obstacle => (obstacle.Culprit.Holder is null && obstacle.End >= until, Instant.Min(obstacle.End, until)))
                .ThenBy(obstacle => obstacle.Start)
                .FirstOrDefault();
            var since = Instant.Max(ready, releaser?.Start ?? (last is null ? until : Foreseen(last, ready, until, obstacles)));
            if (since >= until)
                break;

            claims.Add(new((releaser ?? last)!.Culprit, since, until));
            (until, last) = (since, releaser);
        }

        for (var from = ready; from < until;)
        {
            var first = obstacles.Where(obstacle => obstacle.End > from && Bars(obstacle, from + (from == ready ? Reaction / 2 : Reaction)))
                .MaxBy(obstacle => obstacle.End);
            if (first is null)
                break;
            claims.Add(new(first.Culprit, from, from = Instant.Min(first.End, until)));
        }

        return claims;
    }

    /// <summary>A window is certain to come. Whether a train was kept back for another that loomed shows only in when it left.</summary>
    private static bool Bars(Obstacle obstacle, Instant time) =>
        (obstacle.Culprit.Basis == Basis.Window ? obstacle.Looms : obstacle.Start) <= time;

    /// <summary>A train is kept back for what looms only if it was looming when the train became free to go.</summary>
    private static Instant Foreseen(Obstacle coming, Instant ready, Instant until, IReadOnlyList<Obstacle> obstacles)
    {
        var free = obstacles.Select(obstacle => obstacle.End).Where(end => end < until).Append(ready).Max();
        return coming.Looms <= free + (Reaction / 2) ? free : until;
    }
}
