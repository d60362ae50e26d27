import { DefinitionError } from '../errors/definition-error';
import { enumFault } from '../errors/faults';
import type { Kind } from '../values/kinds';
import { BOOLEAN } from './boolean';
import { NUMBER } from './number';
import type { Scalar } from './scalar';
import { STRING } from './string';

/** What an enum or a literal can hold. */
export type Literal = string | number | boolean | null;

/** A list of values, or a TypeScript enum. */
export type EnumLike = readonly Literal[] | Readonly<Record<string, string | number>>;

/** The union of the values in an `EnumLike`. */
export type EnumValue<E> = E extends readonly (infer V)[] ? V : E[keyof E];

/** Lists the values, without the names that a numeric enum maps its numbers back to. */
export function enumValues(source: EnumLike): Literal[] {
  if (Array.isArray(source)) return [...(source as Literal[])];
  const members = (source as Readonly<Record<string, string | number>> | undefined) ?? {};
  return Object.entries(members)
    .filter(([key, value]) => !(typeof members[value] === 'number' && `${members[value]}` === key))
    .map(([, value]) => value);
}

/** Up to this many values, comparing with each is quicker than a look-up. */
export const FEW_VALUES = 8;

function isAmong(values: readonly Literal[], value: unknown): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] === value) return true;
  return false;
}

export function enumScalar(source: EnumLike): Scalar<Literal> {
  const values = enumValues(source);
  const bases = [STRING, NUMBER, BOOLEAN].filter((base) => values.some(base.is));
  if (values.length === 0 || !values.every((value) => value === null || bases.some((base) => base.is(value)))) {
    throw new DefinitionError('An enum needs at least one value, and takes strings, numbers, booleans and null.');
  }
  const allowed = new Set<unknown>(values);
  const kinds = bases.flatMap((base): readonly Kind[] => base.kinds);
  return {
    name: 'enum',
    kinds,
    schema: kinds.length === 1 && !allowed.has(null) ? { type: kinds[0], enum: values } : { enum: values },
    is: (values.length > FEW_VALUES
      ? (value) => allowed.has(value)
      : (value) => isAmong(values, value)) as Scalar<Literal>['is'],
    coerce(input, mode) {
      for (let i = 0; i < bases.length; i++) {
        const value = bases[i]!.coerce?.(input, mode);
        if (value !== undefined && allowed.has(value)) return value;
      }
      // The JSON number `1.10` may be meant as the text `'1.10'` or as `'1.1'`.
      const printed = typeof input === 'number' ? STRING.coerce!(input, { zone: mode.zone }) : undefined;
      return printed !== undefined && allowed.has(printed) ? printed : undefined;
    },
    fault: enumFault(values),
    values,
  };
}
