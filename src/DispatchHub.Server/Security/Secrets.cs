using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using DispatchHub.Formats;
using DispatchHub.Storage.Credentials;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace DispatchHub.Server.Security;

/// <summary>Makes secrets, and the hashes that are kept in their place.</summary>
internal static class Secrets
{
    public const string Certificate = "certificate:";
    public const string Provider = "provider:";

    private const string LettersHardToConfuse = "abcdefghjkmnpqrstuvwxyz23456789";

    private static readonly PasswordHasher<object> Hasher = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));
    private static readonly Lazy<string> Decoy = new(() => HashOf(NewPassword()));

    public static string NewSecret() => $"dh_{RandomNumberGenerator.GetHexString(48, lowercase: true)}";

    public static string NewPassword() =>
        string.Join('-', RandomNumberGenerator.GetString(LettersHardToConfuse, 20).Chunk(5).Select(group => new string(group)));

    /// <summary>A secret is 192 random bits, so a fast hash is as safe as a slow one.</summary>
    public static string FingerprintOf(string secret) =>
        $"secret:{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret.Trim())))}";

    public static string FingerprintOf(X509Certificate2 certificate) =>
        Certificate + certificate.GetCertHashString(HashAlgorithmName.SHA256);

    public static string HashOf(string password) => password.Length is >= AccessLimits.ShortestPassword and <= AccessLimits.LongestPassword
        ? Hasher.HashPassword(Hasher, password)
        : throw new BadInputException(
            "password",
            $"must have from {AccessLimits.ShortestPassword} to {AccessLimits.LongestPassword} characters. A few words will do.");

    /// <summary>Takes as long for an unknown user, so that the time does not tell which names exist.</summary>
    public static bool IsPasswordOf(Credential? user, string password) =>
        Hasher.VerifyHashedPassword(Hasher, user?.PasswordHash ?? Decoy.Value, password) is not PasswordVerificationResult.Failed
        && user?.PasswordHash is not null;

    /// <summary>A name is also an MQTT topic's level, and stands in logs and reports. Null if it will do.</summary>
    public static string? WhyNoName(string name) =>
        name.Length is > 0 and <= Limits.NameLength && name == name.Trim() && !name.Any(c => c is '/' || char.IsControl(c))
            ? null
            : $"is no name. Give up to {Limits.NameLength} characters, with no \"/\" and no space at either end.";
}
