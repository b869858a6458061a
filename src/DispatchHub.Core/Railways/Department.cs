namespace DispatchHub.Core.Railways;

/// <summary>Who answers for a delay. <paramref name="Code"/> is the telegraph letter; some have none.</summary>
internal sealed record Department(string Id, string Code, Phrase Name)
{
    public static IReadOnlyList<Department> Standard { get; } =
    [
        new("operations", "Д", new("Traffic operations", "Перевезень")),
        new("locomotive", "Т", new("Locomotives", "Локомотивне")),
        new("wagon", "В", new("Wagons", "Вагонне")),
        new("power", "Е", new("Power supply", "Електропостачання")),
        new("signalling", "Ш", new("Signalling and communications", "Сигналізації та зв’язку")),
        new("track", "П", new("Track", "Колії")),
        new("passenger", "Л", new("Passenger services", "Пасажирське")),
        new("commercial", "М", new("Freight commercial work", "Комерційної роботи")),
        new("buildings", "БМЕС", new("Buildings and structures", "Будівельно-монтажних робіт і цивільних споруд")),
        new("suburban", "НРП", new("Suburban services", "Приміських пасажирських перевезень")),
        new("it", "ІОЦ", new("Information technology", "Інформаційних технологій")),
        new("security", "НО", new("Railway guard", "Воєнізована охорона")),
        new("neighbour", "", new("Neighbouring directorate or railway", "Сусідні дирекції, залізниці")),
        new("other", "", new("Other causes", "Інші причини")),
        new("necessity", "", new("Special operating necessity", "Особлива технологічна необхідність")),
    ];

    /// <summary>A railway's own cause table may name departments of its own; they go by their ids.</summary>
    public static Department Of(string id) => Standard.FirstOrDefault(department => department.Id == id) ?? new(id, "", new(id, id));
}
