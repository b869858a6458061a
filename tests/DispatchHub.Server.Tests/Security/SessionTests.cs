using System.Net;
using System.Net.Http.Json;
using Microsoft.Extensions.Time.Testing;
using static DispatchHub.Server.Tests.Security.GuardedHub;

namespace DispatchHub.Server.Tests.Security;

public sealed class SessionTests
{
    private const string Path = "/api/v1/session";

    private readonly FakeTimeProvider clock = new(DateTimeOffset.UtcNow);

    [Fact]
    public async Task A_session_outlives_a_restart_but_not_a_shift_while_a_display_stays_signed_in()
    {
        await using var hub = await StartAsync(clock);
        var (olena, wall) = (await hub.SignedInAsync("olena", "dispatcher"), hub.Client());
        await wall.PostAsJsonAsync(Path, new { token = await hub.RunAsync("token add wall") }, Cancellation);

        await hub.RestartAsync();
        Assert.Equal(HttpStatusCode.OK, await olena.StatusOf());
        clock.AdjustTime(clock.GetUtcNow().AddHours(17));
        Assert.Equal(HttpStatusCode.Unauthorized, await olena.StatusOf());

        for (var year = 0; year < 3; year++)
        {
            clock.AdjustTime(clock.GetUtcNow().AddDays(365));
            Assert.Equal(HttpStatusCode.OK, await wall.StatusOf());
        }
    }

    [Fact]
    public async Task Signing_out_ends_a_copy_of_the_cookie_too_and_no_other_session()
    {
        await using var hub = await StartAsync();
        var form = new { name = "Olena ", password = await hub.RunAsync("user add olena --role viewer") };
        var (desk, copy, phone) = (hub.Client(), hub.Client(), hub.Client());
        await phone.PostAsJsonAsync(Path, form, Cancellation);
        var cookie = (await desk.PostAsJsonAsync(Path, form, Cancellation)).Headers.GetValues("Set-Cookie").Single();
        copy.DefaultRequestHeaders.Add("Cookie", cookie.Split(';')[0]);
        Assert.EndsWith("samesite=lax; httponly", cookie, StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.OK, await copy.StatusOf());

        await desk.DeleteAsync(Path, Cancellation);

        Assert.Equal(HttpStatusCode.Unauthorized, await copy.StatusOf());
        Assert.Equal(HttpStatusCode.OK, await phone.StatusOf());
    }

    [Fact]
    public async Task A_new_password_needs_the_old_one_and_ends_the_other_sessions()
    {
        await using var hub = await StartAsync();
        var (password, desk, phone) = (await hub.RunAsync("user add olena --role viewer"), hub.Client(), hub.Client());
        foreach (var client in new[] { desk, phone })
            await client.PostAsJsonAsync(Path, new { name = "olena", password }, Cancellation);

        Assert.Equal(HttpStatusCode.UnprocessableEntity, await ChangeAsync("a guess", "зелений вогонь"));
        Assert.Equal(HttpStatusCode.BadRequest, await ChangeAsync(password, "short"));
        Assert.Equal(HttpStatusCode.NoContent, await ChangeAsync(password, "зелений вогонь"));

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.Unauthorized), (await desk.StatusOf(), await phone.StatusOf()));
        (await phone.PostAsJsonAsync(Path, new { name = "olena", password = "зелений вогонь" }, Cancellation)).EnsureSuccessStatusCode();

        async Task<HttpStatusCode> ChangeAsync(string password, string newPassword) =>
            (await desk.PutAsJsonAsync($"{Path}/password", new { password, newPassword }, Cancellation)).StatusCode;
    }

    [Fact]
    public async Task Five_wrong_passwords_close_that_name_to_that_address_for_a_minute()
    {
        await using var hub = await StartAsync(clock, "--proxy", "127.0.0.1");
        var password = await hub.RunAsync("user add olena --role viewer");

        var guesses = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => TryAsync("a guess", "192.0.2.1")));
        Assert.Equal(5, guesses.Count(answer => answer.StatusCode is HttpStatusCode.Unauthorized));

        var refused = await TryAsync(password, "192.0.2.1");
        Assert.Equal((HttpStatusCode.TooManyRequests, TimeSpan.FromMinutes(1)), (refused.StatusCode, refused.Headers.RetryAfter?.Delta));
        Assert.Equal(HttpStatusCode.NoContent, (await TryAsync(password, "192.0.2.2")).StatusCode);
        clock.Advance(TimeSpan.FromMinutes(1));
        Assert.Equal(HttpStatusCode.NoContent, (await TryAsync(password, "192.0.2.1")).StatusCode);

        Task<HttpResponseMessage> TryAsync(string password, string forwardedFor)
        {
            var client = hub.Client();
            client.DefaultRequestHeaders.Add("X-Forwarded-For", forwardedFor);
            return client.PostAsJsonAsync(Path, new { name = "olena", password }, Cancellation);
        }
    }

    [Theory]
    [InlineData("token add desk --role dispatcher")]
    [InlineData("device add S1")]
    public async Task Only_a_viewers_token_signs_a_display_in(string command)
    {
        await using var hub = await StartAsync();

        var answer = await hub.Client().PostAsJsonAsync(Path, new { token = await hub.RunAsync(command) }, Cancellation);

        Assert.Equal(HttpStatusCode.Forbidden, answer.StatusCode);
        Assert.False(answer.Headers.Contains("Set-Cookie"));
    }
}
