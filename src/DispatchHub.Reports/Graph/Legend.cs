using DispatchHub.Core.Railways;
using DispatchHub.Reports.Documents;
using DispatchHub.Reports.Drawing;

namespace DispatchHub.Reports.Graph;

/// <summary>The key under the graph, set in lines from left to right.</summary>
internal sealed class Legend(Sheet sheet, Box box, Words words)
{
    private const double Sample = 18;

    private static readonly Font Text = new(6.5, Ink.Soft);

    private Point next = new(box.Left, box.Top + Text.Size);

    /// <param name="pens">Those that the sheet uses.</param>
    /// <param name="departments">Those whose letters it shows.</param>
    public void Draw(IReadOnlySet<Pen> pens, IEnumerable<Department> departments, string totals)
    {
        (Pen Pen, string Name)[] lines =
        [
            (Pens.Passenger, words["passenger, suburban", "пасажирський, приміський"]),
            (Pens.PassengerNotDaily, words["passenger, not daily", "пасажирський нещоденний"]),
            (Pens.Freight, words[Category.Freight.Name]),
            (Pens.PickUp, words[Category.PickUp.Name]),
            (Pens.Transfer, words[Category.Transfer.Name]),
            (Pens.LightEngine, words[Category.LightEngine.Name]),
            (Pens.Works, words[Category.Works.Name]),
            (Pens.Unnumbered, words["no number", "без номера"]),
        ];
        foreach (var (pen, name) in lines.Where(line => pens.Contains(line.Pen)))
            Line(pen, name);
        Line(Pens.OtherPlan, words["timetable", "нормативний графік"]);
        Line(Pens.Freight.Dotted(), words["times unknown", "час невідомий"]);
        Area(new(Ink.Text, Ink.Text), 3, words["starts", "початок рейсу"]);
        Area(new(Ink.Paper, Ink.Text), 3, words["ends", "кінець рейсу"]);
        Area(Troubles.Window, Sample, words["window", "вікно"]);
        Area(Troubles.Restriction, Sample, words["speed restriction", "обмеження швидкості"]);
        Area(Troubles.Fault, Sample, words["fault", "відмова"]);
        NewLine();
        Key("+5", words["minutes lost, and whose", "втрачені хвилини та чиї вони"]);
        foreach (var department in departments)
            Key(Troubles.LetterOf(department, words), words[department.Name]);
        NewLine();
        sheet.Write(Text.Fit(totals, box.Width), next.X, next.Y, Text with { Colour = Ink.Text });
    }

    private void Line(Pen pen, string name)
    {
        var at = Place(Sample, name);
        sheet.Line(at.X, at.Y - 2.2, at.X + Sample, at.Y - 2.2, pen);
    }

    private void Area(Troubles.Look look, double width, string name)
    {
        var (at, height) = (Place(width, name), Math.Min(width, 5));
        look.Draw(sheet, new(at.X, at.Y - 2.2 - (height / 2), width, height));
    }

    private void Key(string letter, string name)
    {
        var at = Place(Troubles.LossFont.WidthOf(letter), name);
        sheet.Write(letter, at.X, at.Y, Troubles.LossFont);
    }

    /// <summary>Writes a name, and gives the place for its sample.</summary>
    private Point Place(double sampleWidth, string name)
    {
        var width = sampleWidth + 3 + Text.WidthOf(name);
        if (next.X + width > box.Right)
            NewLine();
        var at = next;
        sheet.Write(name, at.X + sampleWidth + 3, at.Y, Text);
        next = at with { X = at.X + width + 10 };
        return at;
    }

    private void NewLine() => next = new(box.Left, next.Y + 9.5);
}
