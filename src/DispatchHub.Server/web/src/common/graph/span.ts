import { hour, minute, type Seconds } from '../zone';
import type { Span } from './sheet';

export const shortestSpan = 20 * minute;
export const longestSpan = 36 * hour;

export const lengthOf = (span: Span): number => span.to - span.from;

export const shifted = (span: Span, by: number): Span => ({ from: span.from + by, to: span.to + by });

/** A span of this length, within the limits, that has `time` at this share of its width. */
export function around(time: Seconds, length: number, share = 0.5): Span {
  const allowed = Math.max(shortestSpan, Math.min(longestSpan, length));
  return { from: time - share * allowed, to: time + (1 - share) * allowed };
}

export const zoomed = (span: Span, factor: number, share = 0.5): Span =>
  around(span.from + share * lengthOf(span), lengthOf(span) * factor, share);
