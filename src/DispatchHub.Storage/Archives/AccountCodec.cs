using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using DispatchHub.Core.Accounts;
using DispatchHub.Core.Events;
using DispatchHub.Core.Railways;
using DispatchHub.Formats.Events;
using NodaTime.Serialization.SystemTextJson;

namespace DispatchHub.Storage.Archives;

/// <summary>
/// An account as compressed JSON, to stand in for its archived events. Members go by name, so later versions may add more.
/// </summary>
internal static class AccountCodec
{
    public static byte[] Encode(DayAccount account, RailwayHistory history)
    {
        using var body = new MemoryStream();
        using (var packer = new GZipStream(body, CompressionLevel.Optimal))
            JsonSerializer.Serialize(packer, account, OptionsFor(history));
        return body.ToArray();
    }

    public static DayAccount Decode(byte[] body, RailwayHistory history)
    {
        using var text = new GZipStream(new MemoryStream(body), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<DayAccount>(text, OptionsFor(history))!;
    }

    private static JsonSerializerOptions OptionsFor(RailwayHistory history) => new JsonSerializerOptions
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutComputedMembers } },
        Converters =
        {
            new JsonStringEnumConverter(),
            new AsText<Railway>(
                railway => history.Versions.TakeWhile(version => version.Railway != railway).Count().ToString(CultureInfo.InvariantCulture),
                version => history.Versions[int.Parse(version, CultureInfo.InvariantCulture)].Railway),
            new AsText<Category>(category => category.Id, id => Category.Find(id)!),
            new AsText<RailEvent>(
                e => Encoding.UTF8.GetString(EventCodec.Write(e)),
                json => EventCodec.Read(Encoding.UTF8.GetBytes(json))[0].Event!),
        },
    }.ConfigureForNodaTime(DateTimeZoneProviders.Tzdb);

    private static void LeaveOutComputedMembers(JsonTypeInfo type)
    {
        foreach (var computed in type.Properties.Where(member => member.Set is null).ToList())
            type.Properties.Remove(computed);
    }

    private sealed class AsText<T>(Func<T, string> write, Func<string, T> read) : JsonConverter<T>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(T));

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => read(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(write(value));
    }
}
