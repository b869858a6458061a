import { useState } from 'preact/hooks';
import { address } from '../common/api';
import { t } from '../common/language';
import { typeOf, type Body, type Route, type Schemas } from './openapi';
import { Shape } from './Shape';

/** One route. A GET can be tried; nothing here changes the railway's record. */
export function RouteCard({ route, schemas }: { route: Route; schemas: Schemas }) {
  const [values, setValues] = useState<Record<string, string>>({});
  const parameters = route.parameters ?? [];
  const canTry = route.method === 'GET';
  const complete = parameters.every(({ name, required }) => !required || values[name]);
  const query = Object.fromEntries(parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => [name, values[name]]));
  const target = address(route.path.replace(/\{(\w+)\}/g, (blank, name: string) => encodeURIComponent(values[name] ?? '') || blank), query);
  const shapes = (label: string, { content, description }: Body) =>
    content
      ? Object.entries(content).map(([type, { schema }]) => (
          <Shape key={label + type} name={`${label} ${type}`} schema={schema} all={schemas} />
        ))
      : <div key={label} class="field"><code>{label}</code> {description}</div>;

  return (
    <details class="route">
      <summary>
        <b class={canTry ? 'good' : 'warn'}>{route.method}</b> <code>{route.path}</code> <span class="soft">{route.summary}</span>
      </summary>
      <div class="card">
        {route.description && <p>{route.description}</p>}
        {parameters.length > 0 && (
          <table>
            <tbody>
              {parameters.map(({ name, required, description, schema }) => (
                <tr key={name}>
                  <th scope="row"><code>{name}</code></th>
                  <td class="soft">{typeOf(schema)}{required && t(', required', ', обов’язковий')}</td>
                  <td>{description}</td>
                  {canTry && (
                    <td class="number">
                      <input aria-label={name} onInput={(event) => setValues({ ...values, [name]: event.currentTarget.value })} />
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        )}
        {canTry && (
          <p>
            {t('Try it:', 'Спробувати:')} <code>{complete ? <a href={target} target="_blank">{target}</a> : target}</code>
          </p>
        )}
        {route.requestBody && shapes(t('Body', 'Тіло'), route.requestBody)}
        {Object.entries(route.responses ?? {}).map(([status, body]) => shapes(status, body))}
      </div>
    </details>
  );
}
