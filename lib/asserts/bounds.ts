import { DefinitionError } from '../errors/definition-error';

/** Inclusive bounds. */
export interface Bounds<T = number> {
  min?: T;
  max?: T;
}

/** Words bounds for a message, as in "at least {min}". Throws if they are missing or can't be met. */
export function describeBounds(rule: string, { min, max }: Bounds<number | bigint>): string {
  const given = [min, max].filter((bound) => bound !== undefined);
  const isNumeric = given.every(
    (bound) => typeof bound === 'bigint' || (typeof bound === 'number' && !Number.isNaN(bound)),
  );
  if (given.length === 0 || !isNumeric || min! > max!) {
    throw new DefinitionError(`${rule} needs a min, a max or both, as numbers, with min not above max.`);
  }
  return given.length === 2 ? 'between {min} and {max}' : min === undefined ? 'at most {max}' : 'at least {min}';
}

/** Schema keywords for bounds, less those that JSON can't hold. */
export function keywords(bounds: Readonly<Record<string, number | bigint | undefined>>): Record<string, number> {
  const entries = Object.entries(bounds).map(([keyword, bound]) => [keyword, Number(bound)] as const);
  return Object.fromEntries(entries.filter(([, bound]) => Number.isFinite(bound)));
}
