import { DefinitionError } from './definition-error';

/** One step of a path: a key, or an index into a list. */
export type Segment = string | number;
export type Path = readonly Segment[];

const PLAIN_KEY = /^[\p{L}\p{M}\p{N}_$@#:-]+$/u;
const LONGEST_KEY = 200;

/** Shortens text that a sender controls, without cutting a surrogate pair. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`;
}

function isHuge(key: Segment): boolean {
  return typeof key === 'string' && key.length > LONGEST_KEY;
}

/** A sender's huge key must not make each issue below it huge. */
export function clipKeys(segments: Path): Path {
  return segments.some(isHuge)
    ? segments.map((key) => (isHuge(key) ? clip(key as string, LONGEST_KEY) : key))
    : segments;
}

/** A path that is put together from its end. No part of it changes, so it can be shared. */
export interface Trail {
  readonly first: Path;
  readonly below: Trail | undefined;
  readonly length: number;
}

/** `undefined` stands for the empty path. */
export function trailFrom(first: Path, below: Trail | undefined): Trail | undefined {
  return first.length === 0 ? below : { first, below, length: first.length + (below === undefined ? 0 : below.length) };
}

export function pathOfTrail(trail: Trail | undefined): Path {
  const path = new Array<Segment>(trail === undefined ? 0 : trail.length);
  let at = 0;
  for (let part = trail; part !== undefined; part = part.below)
    for (let i = 0; i < part.first.length; i++) path[at++] = part.first[i]!;
  return path;
}

/** The same few keys come up again and again, but a sender can make any number. */
const plainKeys = /* @__PURE__ */ new Set<string>();
const MOST_KEYS = 1000;
/** A longer key might be a substring, which keeps all its input alive. */
const LONGEST_KEPT = 12;

function isPlainKey(key: string): boolean {
  if (plainKeys.has(key)) return true;
  if (key.length > LONGEST_KEY || !PLAIN_KEY.test(key)) return false;
  if (plainKeys.size === MOST_KEYS) plainKeys.clear();
  if (key.length <= LONGEST_KEPT) plainKeys.add(key);
  return true;
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, i) => key === path[i]);
}

/** Whether one of the paths starts with the other. */
export function overlap(a: Path, b: Path): boolean {
  return a.every((key, i) => i >= b.length || key === b[i]);
}

const INDEXES = /* @__PURE__ */ Array.from({ length: 32 }, (_, index) => `[${index}]`);

/** `['addresses', 1, 'country']` gives `addresses[1].country`. */
export function formatPath(segments: Path): string {
  let path = '';
  for (let i = 0; i < segments.length; i++) {
    const segment = segments[i]!;
    if (typeof segment === 'number') path += INDEXES[segment] ?? `[${segment}]`;
    else if (!isPlainKey(segment)) path += `[${JSON.stringify(clip(segment, LONGEST_KEY))}]`;
    else path = i === 0 ? segment : `${path}.${segment}`;
  }
  return path;
}

/** Reads a path that a programmer wrote: the reverse of `formatPath`. `[*]` gives the key `*`. */
export function parsePath(path: string | Path): Path {
  if (typeof path !== 'string') return path;
  const step = /(?:^|(?!^)\.)([^.[\]]+)|\[(\d+)\]|\[(\*)\]|\[("(?:[^"\\]|\\.)*")\]/y;
  const segments: Segment[] = [];
  while (step.lastIndex < path.length) {
    const match = step.exec(path);
    if (!match) {
      throw new DefinitionError(
        `${JSON.stringify(path)} is not a path. Write it like 'user.emails[0]', or give an array of keys.`,
      );
    }
    const [, key, index, star, quoted] = match;
    segments.push(quoted === undefined ? (key ?? star ?? Number(index)) : (JSON.parse(quoted) as string));
  }
  return segments;
}
