import { render, type ComponentChild } from 'preact';
import './base.css';
import './theme';

export function mount(page: ComponentChild): void {
  document.body.replaceChildren();
  render(page, document.body);
}
