/** The parts of OpenAPI 3.1 that the server's description uses. */
export interface Description {
  info: { title: string; version: string; description?: string };
  paths: Record<string, Record<string, Operation>>;
  components?: { schemas?: Schemas };
}

export interface Operation {
  tags?: string[];
  summary?: string;
  description?: string;
  parameters?: Parameter[];
  requestBody?: Body;
  responses?: Record<string, Body>;
}

export interface Parameter {
  name: string;
  in: string;
  required?: boolean;
  description?: string;
  schema?: Schema;
}

export interface Body {
  description?: string;
  content?: Record<string, { schema?: Schema }>;
}

export interface Schema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  items?: Schema;
  properties?: Schemas;
  additionalProperties?: Schema;
  oneOf?: Schema[];
  anyOf?: Schema[];
}

export type Schemas = Record<string, Schema>;

export interface Route extends Operation {
  method: string;
  path: string;
}

export function routesByTag({ paths }: Description): [string, Route[]][] {
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ ...operation, method: method.toUpperCase(), path })),
  );
  const tagOf = (route: Route) => route.tags?.[0] ?? '';
  return [...new Set(routes.map(tagOf))].sort().map((tag) => [tag, routes.filter((route) => tagOf(route) === tag)]);
}

const nameIn = (reference: string) => reference.slice(reference.lastIndexOf('/') + 1);

/** `Run[]`, `map of Group`, `integer or null` */
export function typeOf(schema: Schema = {}): string {
  if (schema.$ref) return nameIn(schema.$ref);
  if (schema.items) return `${typeOf(schema.items)}[]`;
  if (schema.additionalProperties) return `map of ${typeOf(schema.additionalProperties)}`;
  const kinds = (schema.oneOf ?? schema.anyOf)?.map(typeOf) ?? schema.enum?.map((value) => JSON.stringify(value));
  const plain = [schema.type ?? 'any'].flat().map((type) => (type === 'string' && schema.format ? schema.format : type));
  return (kinds ?? plain).sort((a, b) => Number(a === 'null') - Number(b === 'null')).join(' or ');
}

/** What lies under any references, lists and maps. */
export function innermost(schema: Schema | undefined, all: Schemas): Schema | undefined {
  const inner = schema?.$ref
    ? all[nameIn(schema.$ref)]
    : (schema?.items ?? schema?.additionalProperties ?? (schema?.oneOf ?? schema?.anyOf)?.find(({ type }) => type !== 'null'));
  return inner ? innermost(inner, all) : schema;
}
