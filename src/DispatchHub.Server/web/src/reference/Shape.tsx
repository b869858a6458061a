import { useState } from 'preact/hooks';
import { innermost, typeOf, type Schema, type Schemas } from './openapi';

/** A type, opening into its fields. They are drawn only when opened, since a type may contain itself. */
export function Shape({ name, schema, all }: { name: string; schema?: Schema; all: Schemas }) {
  const [open, setOpen] = useState(false);
  const inner = innermost(schema, all);
  const line = (
    <>
      <code>{name}</code> <span class="soft">{typeOf(schema?.$ref && !inner?.properties ? inner : schema)}</span> {schema?.description}
    </>
  );
  if (!inner?.properties) return <div class="field">{line}</div>;
  return (
    <details class="shape" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{line}</summary>
      {open && Object.entries(inner.properties).map(([field, type]) => <Shape key={field} name={field} schema={type} all={all} />)}
    </details>
  );
}
