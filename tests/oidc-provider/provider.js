// node provider.js PORT REDIRECT_URI. Anyone signs in as "NAME GROUP GROUP...", with no password.
import { generateKeyPairSync } from 'node:crypto';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const [port, redirect] = process.argv.slice(2);
const groups = new Map();

// Another site than the hub's 127.0.0.1, as a real provider is.
const provider = new Provider(`http://localhost:${port}`, {
  clients: [
    { client_id: 'hub', client_secret: 'the-hubs-secret', redirect_uris: [redirect], token_endpoint_auth_method: 'client_secret_post' },
  ],
  claims: { profile: ['preferred_username'], email: ['email'], groups: ['groups'] },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, preferred_username: sub, groups: groups.get(sub) }) }),
  features: { devInteractions: { enabled: false } },
  pkce: { required: () => true },
  cookies: { keys: ['for-tests'] },
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  renderError: (context, error) => (context.body = error),
});

async function interact(request, response) {
  const who = new URL(request.url, provider.issuer).searchParams.get('who');
  if (who === null) {
    response.setHeader('Content-Type', 'text/html');
    return response.end('<form><input name="who" aria-label="Who"></form>');
  }

  const [accountId, ...memberships] = who.split(' ');
  groups.set(accountId, memberships);
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  await provider.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}

const protocol = provider.callback();
const answer = (request, response) => (request.url.startsWith('/interaction/') ? interact : protocol)(request, response);
createServer(answer).listen(port, '127.0.0.1');
