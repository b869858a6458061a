import type { ComponentChildren } from 'preact';

interface Props {
  name: string;
  title: string;
  count?: number;
  /** Beside the title. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Section({ name, title, count, aside, children }: Props) {
  return (
    <section class={`section ${name}`} aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        {!!count && <span class="count">{count}</span>}
        <span class="aside">{aside}</span>
      </div>
      <div class="body" tabIndex={0}>
        {children}
      </div>
    </section>
  );
}
