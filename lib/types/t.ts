import type { DateTime } from 'luxon';
import { BOOLEAN } from '../convert/boolean';
import { dateScalar, dateTimeScalar, type DateOptions } from '../convert/date';
import { enumScalar, type EnumLike, type EnumValue, type Literal } from '../convert/enum';
import { BIGINT, INT, NUMBER } from '../convert/number';
import type { Scalar } from '../convert/scalar';
import { STRING } from '../convert/string';
import { Type, type CustomType, type Infer, type Target } from '../metadata/type';

type Targets = Readonly<Record<string, Target>>;
type OptionalKeys<F> = { [K in keyof F]: F[K] extends { readonly optional: true } ? K : never }[keyof F];
type Flat<T> = { -readonly [K in keyof T]: T[K] } & {};
type ObjectOf<F> = Flat<
  { [K in Exclude<keyof F, OptionalKeys<F>>]: Infer<F[K]> } & { [K in OptionalKeys<F>]?: Infer<F[K]> }
>;

function scalar<T>(definition: Scalar): Type<T> {
  return new Type({ kind: 'scalar', scalar: definition });
}

/** Types, for fields that metadata can't describe and for targets that are not classes. */
export const t = {
  string: scalar<string>(STRING),
  /** A finite number. */
  number: scalar<number>(NUMBER),
  /** A whole number that a `number` holds exactly. */
  int: scalar<number>(INT),
  boolean: scalar<boolean>(BOOLEAN),
  /** An integer of any size. It is written as text. */
  bigint: scalar<bigint>(BIGINT),
  /** Any value, kept as it is. */
  unknown: new Type<unknown>({ kind: 'unknown' }),

  /** A `Date`. */
  date: (options?: DateOptions): Type<Date> => scalar(dateScalar(options)),
  /** A luxon `DateTime`, which keeps the offset that it was sent with. */
  dateTime: (options?: DateOptions): Type<DateTime> => scalar(dateTimeScalar(options)),

  /** One of a list of values, or a member of a TypeScript enum. */
  enum: <const E extends EnumLike>(values: E): Type<EnumValue<E>> => scalar(enumScalar(values)),
  /** Exactly this value. */
  literal: <const V extends Literal>(value: V): Type<V> => scalar(enumScalar([value])),

  array: <T extends Target>(item: T): Type<Infer<T>[]> => new Type({ kind: 'array', item }),
  /** An array with a type for each position: `t.tuple(t.number, t.string)`. */
  tuple: <T extends Target[]>(...members: T): Type<{ [K in keyof T]: Infer<T[K]> }> =>
    new Type({ kind: 'tuple', members }),
  /** A `Set`, read from an array and written as one. */
  set: <T extends Target>(item: T): Type<Set<Infer<T>>> => new Type({ kind: 'set', item }),
  /** A `Map`, read from an object and written as one. */
  map: <K extends Target, V extends Target>(key: K, value: V): Type<Map<Infer<K>, Infer<V>>> =>
    new Type({ kind: 'map', key, value }),
  /** An object with any keys, whose values are of one type. */
  record: <V extends Target>(value: V): Type<Record<string, Infer<V>>> =>
    new Type({ kind: 'record', key: String, value }),
  /** A plain object with these fields. */
  object: <F extends Targets>(fields: F): Type<ObjectOf<F>> => new Type({ kind: 'object', fields }),

  /** The type, or `null`. */
  nullable: <T extends Target>(inner: T): Type<Infer<T> | null> => new Type({ kind: 'nullable', inner }),
  /** A field of a `t.object` that may be missing. */
  optional: <T extends Target>(inner: T): Type<Infer<T>> & { readonly optional: true } =>
    new Type({ kind: 'optional', inner }) as never,
  /** The first of these types that fits. */
  union: <T extends [Target, ...Target[]]>(...members: T): Type<Infer<T[number]>> =>
    new Type({ kind: 'union', members }),
  /** One of several classes, picked by the value at `key`: `t.tagged('kind', { cat: Cat, dog: Dog })`. */
  tagged: <M extends Targets>(key: string, members: M): Type<Infer<M[keyof M]>> =>
    new Type({ kind: 'tagged', key, members }),

  /** A type with a conversion of one's own. */
  custom: <T>(custom: CustomType<T>): Type<T> => new Type({ kind: 'custom', custom }),
};
