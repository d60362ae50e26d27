// `JSON.parse` rounds an integer past 2^53, and Node 20 gives a reviver no source text to recover it from.
import { MAX_DIGITS } from '../convert/number';
import { limitFault } from '../errors/faults';
import { Refusal } from '../errors/issue';
import { setKey } from '../values/keys';
import type { Fields } from '../values/kinds';

/** 2^53 has this many digits. */
const LONG = 16;

function isDigit(text: string, at: number): boolean {
  const unit = text.charCodeAt(at);
  return unit >= 48 && unit <= 57;
}

/** A long run of digits reaches at least half of that length to one side. */
function mayBeLong(text: string, at: number): boolean {
  return isDigit(text, at) && (isDigit(text, at - LONG / 2) || isDigit(text, at + LONG / 2));
}

/** Where long integers stand as a value would, though perhaps inside a string. Only every 16th character is read. */
function candidates(text: string): [start: number, end: number][] | undefined {
  let found: [number, number][] | undefined;
  for (let at = LONG - 1; at < text.length; at += LONG) {
    if (!mayBeLong(text, at)) continue;
    let start = at;
    while (start > 0 && isDigit(text, start - 1)) start--;
    while (at + 1 < text.length && isDigit(text, at + 1)) at++;
    if (at + 1 - start < LONG) continue;
    if (text[start - 1] === '-') start--;
    const standsAlone = /^[\s:,[]?$/.test(text.charAt(start - 1)) && /^[\s,\]}]?$/.test(text.charAt(at + 1));
    if (standsAlone && !Number.isSafeInteger(Number(text.slice(start, at + 1)))) (found ??= []).push([start, at + 1]);
  }
  return found;
}

/** The text with each long integer in quotes, or `undefined` if it has none. */
function quoteLongIntegers(text: string, places: readonly [number, number][]): string | undefined {
  let quoted = '';
  let copied = 0;
  let inString = false;
  let at = 0;
  for (const [start, end] of places) {
    for (; at < start; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === '"') inString = !inString;
    }
    if (inString) continue;
    if (end - start > MAX_DIGITS) throw new Refusal(limitFault('maxDigits', MAX_DIGITS));
    quoted += `${text.slice(copied, start)}"${text.slice(start, end)}"`;
    copied = end;
  }
  return copied === 0 ? undefined : quoted + text.slice(copied);
}

/** Puts a bigint in `data`, which was parsed from `text`, wherever an integer was too long for a number. */
export function restoreLongIntegers(data: unknown, text: string): unknown {
  const places = candidates(text);
  const quoted = places && quoteLongIntegers(text, places);
  if (quoted === undefined) return data;
  // The two parses differ only at those integers, so no marker is needed that a sender could forge.
  const root = { data };
  const pending: [Fields, Fields][] = [[root, { data: JSON.parse(quoted) }]];
  for (let pair; (pair = pending.pop());) {
    const [rounded, exact] = pair;
    for (const [key, value] of Object.entries(rounded)) {
      if (typeof value === 'object' && value !== null) pending.push([value as Fields, exact[key] as Fields]);
      else if (typeof value !== typeof exact[key]) setKey(rounded, key, BigInt(exact[key] as string));
    }
  }
  return root.data;
}
