namespace DispatchHub.Core;

internal enum Language
{
    English,
    Ukrainian,
}

/// <summary>The same words in both of the product's languages.</summary>
internal readonly record struct Phrase(string English, string Ukrainian)
{
    public string In(Language language) => language == Language.Ukrainian ? Ukrainian : English;
}
