namespace DispatchHub.Core.Railways;

internal enum ReportGroup
{
    Passenger,
    Suburban,
    Freight,
    Transfer,
}

/// <summary>A kind of train. A lower <paramref name="Rank"/> has priority; one with no group is drawn and not counted.</summary>
internal sealed record Category(string Id, ReportGroup? Group, int Rank, Phrase Name)
{
    public static readonly Category HighSpeed = new("high-speed", ReportGroup.Passenger, 0, new("high-speed", "швидкісний"));
    public static readonly Category Fast = new("fast", ReportGroup.Passenger, 1, new("fast", "швидкий"));
    public static readonly Category Passenger = new("passenger", ReportGroup.Passenger, 2, new("passenger", "пасажирський"));
    public static readonly Category Suburban = new("suburban", ReportGroup.Suburban, 2, new("suburban", "приміський"));
    public static readonly Category Mail = new("mail", ReportGroup.Passenger, 3, new("mail", "поштово-багажний"));
    public static readonly Category ExpressFreight = new("express-freight", ReportGroup.Freight, 4, new("express freight", "прискорений"));
    public static readonly Category Freight = new("freight", ReportGroup.Freight, 5, new("freight", "вантажний"));
    public static readonly Category PickUp = new("pick-up", ReportGroup.Freight, 6, new("pick-up", "збірний"));
    public static readonly Category Transfer = new("transfer", ReportGroup.Transfer, 7, new("transfer", "передавальний"));
    public static readonly Category Works = new("works", null, 8, new("works", "господарський"));
    public static readonly Category LightEngine = new("light-engine", null, 9, new("light engine", "локомотив резервом"));

    public static IReadOnlyList<Category> All { get; } =
        [HighSpeed, Fast, Passenger, Suburban, Mail, ExpressFreight, Freight, PickUp, Transfer, Works, LightEngine];

    public bool CarriesPeople => Group is ReportGroup.Passenger or ReportGroup.Suburban;

    public static Category? Find(string id) => All.FirstOrDefault(category => category.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => Id;
}
