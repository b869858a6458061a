namespace DispatchHub.Trials.Accuracy;

/// <summary>How much of something came out right.</summary>
internal readonly record struct Share(int Right, int Of)
{
    public double? Percent => Of == 0 ? null : 100.0 * Right / Of;

    public static Share operator +(Share a, Share b) => new(a.Right + b.Right, a.Of + b.Of);

    public static Share One(bool right, int weight = 1) => new(right ? weight : 0, weight);
}

/// <param name="Times">True arrivals and departures found within a minute.</param>
/// <param name="Wrong">Recorded times over three minutes from the truth, or with no true time at all.</param>
/// <param name="Attribution">Minutes given to the right department, of losses of three minutes or more that have one clear cause.</param>
/// <param name="KnockOn">The same, of those in which another train was in the way.</param>
/// <param name="HeldBy">Those knock-on minutes that name the right train.</param>
/// <param name="Scored">The minutes that <paramref name="Attribution"/> looks at, of all that were lost.</param>
internal readonly record struct Score(Share Times, int Wrong, Share Tracks, Share Attribution, Share KnockOn, Share HeldBy, Share Scored)
{
    public static Score operator +(Score a, Score b) => new(
        a.Times + b.Times,
        a.Wrong + b.Wrong,
        a.Tracks + b.Tracks,
        a.Attribution + b.Attribution,
        a.KnockOn + b.KnockOn,
        a.HeldBy + b.HeldBy,
        a.Scored + b.Scored);
}
