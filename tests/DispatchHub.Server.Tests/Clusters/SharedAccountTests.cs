using System.Net;
using DispatchHub.Server.Tests.Security;
using DispatchHub.Storage.Clusters;
using DispatchHub.Storage.Credentials;

namespace DispatchHub.Server.Tests.Clusters;

public sealed class SharedAccountTests
{
    [Fact]
    public async Task A_session_begun_on_one_hub_holds_on_another_until_the_user_is_removed_there()
    {
        using var nats = await NatsServers.StartAsync();
        var starting = await Task.WhenAll(GuardedHub.StartAsync(nats.Flags), GuardedHub.StartAsync(nats.Flags));
        await using GuardedHub first = starting[0], second = starting[1];

        // A browser sends a host's cookies to each of its ports, as it would to each hub behind one name.
        var browser = await first.SignedInAsync("olena", "dispatcher");
        await Eventually.True(async () => await StatusAsync(browser, second) == HttpStatusCode.OK);
        await second.RunAsync("user remove olena");

        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync(browser, second));
        await Eventually.True(async () => await StatusAsync(browser, first) == HttpStatusCode.Unauthorized);
    }

    [Fact]
    public void A_sign_out_that_crosses_a_removal_does_not_bring_the_user_back()
    {
        var user = new Credential("olena", CredentialKind.User, NodaConstants.UnixEpoch) { Role = Role.Admin };
        var roster = new Roster([user]);
        var removal = RosterRecord.Between(roster, roster.Without(user.Name));
        var signOut = RosterRecord.Between(roster, roster.With(user with { SignedOut = [Guid.NewGuid()] }));

        Assert.Empty(signOut.AppliedTo(removal.AppliedTo(roster)).All);
        Assert.False(removal.HoldsIn(removal.AppliedTo(signOut.AppliedTo(roster))));
    }

    private static async Task<HttpStatusCode> StatusAsync(HttpClient client, GuardedHub hub)
    {
        using var response = await client.GetAsync(new Uri(hub.Url, "/api/v1/railway"), GuardedHub.Cancellation);
        return response.StatusCode;
    }
}
