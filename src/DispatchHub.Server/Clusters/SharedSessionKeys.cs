using System.Text;
using System.Xml.Linq;
using DispatchHub.Storage.Clusters;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace DispatchHub.Server.Clusters;

/// <summary>Sends a new key of the session cookies through the log, so that whoever signed in on one hub is known on all.</summary>
internal sealed class SharedSessionKeys(IXmlRepository folder, Scribe scribe) : IXmlRepository
{
    private int known;

    public IReadOnlyCollection<XElement> GetAllElements()
    {
        var keys = folder.GetAllElements();
        known = keys.Count;
        return keys;
    }

    /// <summary>Named by its number, so hubs that each make the next key at once all end with the same one.</summary>
    public void StoreElement(XElement element, string friendlyName) => scribe
        .EnterAsync(new SessionKeyRecord($"key-{known + 1}.xml", Encoding.UTF8.GetBytes(element.ToString())), CancellationToken.None)
        .GetAwaiter()
        .GetResult();
}
