namespace DispatchHub.Server.Ledgers;

/// <summary>The service dates whose accounts may have changed.</summary>
/// <param name="Everything">Any date may have, as after a new railway version, a fault or a withdrawal.</param>
internal sealed record LedgerChange(IReadOnlySet<LocalDate> Dates, bool Everything)
{
    /// <summary>More dates than this are not worth listing.</summary>
    private const int MaxDates = 1000;

    public static LedgerChange All { get; } = new(new HashSet<LocalDate>(), Everything: true);

    public bool Touches(LocalDate date) => Everything || Dates.Contains(date);

    public LedgerChange Then(LedgerChange next) =>
        Dates.IsSupersetOf(next.Dates) && (Everything || !next.Everything) ? this
        : Dates.Count + next.Dates.Count > MaxDates ? All
        : new(Dates.Union(next.Dates).ToHashSet(), Everything || next.Everything);
}
