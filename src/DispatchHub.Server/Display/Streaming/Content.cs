using System.Buffers;
using System.Collections.Immutable;
using System.Text.Json;
using DispatchHub.Core.Runs;

namespace DispatchHub.Server.Display.Streaming;

/// <summary>What a stream says, in encoded pieces: runs, and named parts that are replaced whole. A run with no bytes is gone.</summary>
internal sealed record Content(ImmutableDictionary<RunId, byte[]?> Runs, ImmutableDictionary<string, byte[]> Parts)
{
    public static Content None { get; } = new([], []);

    public bool IsEmpty => Runs.IsEmpty && Parts.IsEmpty;

    public Content With<T>(string part, T value) => WithEncoded(part, Wire.Encode(value));

    public Content WithEncoded(string part, byte[] json) => this with { Parts = Parts.SetItem(part, json) };

    public Content With(RunId run, byte[]? encoded) => this with { Runs = Runs.SetItem(run, encoded) };

    /// <summary>The pieces that differ from what a viewer already has.</summary>
    public Content NewTo(Content known) => new(
        Runs.RemoveRange(Runs.Where(run => Same(run.Value, known.Runs.GetValueOrDefault(run.Key))).Select(run => run.Key)),
        Parts.RemoveRange(Parts.Where(part => Same(part.Value, known.Parts.GetValueOrDefault(part.Key))).Select(part => part.Key)));

    public Content Then(Content change) => new(Runs.SetItems(change.Runs).RemoveRange(change.Removed), Parts.SetItems(change.Parts));

    public Frame ToFrame(long version, bool snapshot)
    {
        var size = Runs.Sum(run => 1 + (run.Value?.Length ?? 0)) + Parts.Sum(part => part.Value.Length);
        var buffer = new ArrayBufferWriter<byte>(size + 1024);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("version", version);
            json.WriteBoolean("snapshot", snapshot);
            json.WriteStartArray("runs");
            foreach (var run in Runs.Values.OfType<byte[]>())
                json.WriteRawValue(run, skipInputValidation: true);
            json.WriteEndArray();
            foreach (var (name, part) in Removed.Any() ? Parts.Add("removed", Wire.Encode(Removed)) : Parts)
            {
                json.WritePropertyName(name);
                json.WriteRawValue(part, skipInputValidation: true);
            }

            json.WriteEndObject();
        }

        return new(buffer.WrittenMemory);
    }

    private IEnumerable<RunId> Removed => Runs.Where(run => run.Value is null).Select(run => run.Key);

    private static bool Same(byte[]? a, byte[]? b) => a.AsSpan().SequenceEqual(b);
}
