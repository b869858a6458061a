namespace FirmwareSim.Generation;

/// <summary>Names in the manner of Ukrainian stations. Any likeness to a real line is chance.</summary>
internal static class StationNames
{
    private static readonly string[] Choice =
    [
        "Світлодар", "Вишневе", "Ярова", "Кленівка", "Зелений Гай", "Журавлине", "Білий Камінь", "Мальви", "Лебедівка", "Старий Млин",
        "Веселий Кут", "Барвінок", "Тихі Води", "Соколине", "Медова", "Криничне", "Полонина", "Червона Рута", "Ставки", "Приріччя",
        "Ковалівка", "Гончарі", "Високе", "Зоряна", "Левада", "Чумаки", "Сонячна", "Джерельне", "Степова", "Затишшя",
    ];

    private static readonly string[] Roots =
    [
        "Верб", "Ясен", "Калин", "Дуб", "Лип", "Сосн", "Берез", "Терн", "Явор", "Граб", "Бук", "Горіх", "Хмел", "Жит", "Мак", "Льон",
        "Вовк", "Бобр", "Орл", "Лис", "Тур", "Рибн", "Озер", "Брод", "Луг", "Бор", "Яр", "Піск", "Глин", "Крем", "Руд", "Сол", "Богдан",
        "Іван", "Петр", "Роман", "Степан", "Мирон", "Данил", "Остап",
    ];

    private static readonly string[] Endings =
        ["івка", "ове", "ичі", "ине", "янка", "івці", "овець", "опіль", "ова", "ище", "івське", "ники", "инці"];

    /// <summary>As many as are taken, all different.</summary>
    public static IEnumerable<string> Shuffled(Random dice)
    {
        string[] choice = [.. Choice];
        string[] built = [.. Roots.SelectMany(_ => Endings, string.Concat)];
        dice.Shuffle(choice);
        dice.Shuffle(built);
        var names = choice.Union(built).ToList();
        return names.Concat(Enumerable.Range(2, 1000).SelectMany(_ => names, (number, name) => $"{name}-{number}"));
    }
}
