import { DateTime, Duration, FixedOffsetZone } from 'luxon';
import { DefinitionError } from '../errors/definition-error';
import { isDate, isDateTime, isDuration } from '../values/kinds';
import { checkZone, spellingOf, validOnly, type DateFormat } from './date-formats';
import { formatTimestamp, offsetAt, parseTimestamp } from './iso';
import { NUMBER } from './number';
import type { Mode, Scalar } from './scalar';

/** Options of `t.date` and `t.dateTime`. */
export interface DateOptions {
  /** The accepted format, or several, of which the first is written. The default is `'iso'`. */
  format?: DateFormat | readonly DateFormat[];
  /** The zone of text that has no offset. The default is the mapper's `zone`. */
  zone?: string;
}

function formatsOf(options: DateOptions): readonly DateFormat[] {
  return [options.format ?? 'iso'].flat();
}

/** The general way, through luxon, for any format. */
function luxonScalar(options: DateOptions): Required<Omit<Scalar<DateTime>, 'fault' | 'values' | 'dateTimeOptions'>> {
  const spellings = formatsOf(options).map(spellingOf);
  const [written] = spellings;
  if (!written) throw new DefinitionError('A date needs at least one format.');
  if (options.zone !== undefined) checkZone(options.zone);
  const expected = spellings.map((spelling) => spelling.description).join(', or ');

  const read = (input: unknown, mode: Mode): DateTime | undefined => {
    const zone = options.zone ?? mode.zone;
    if (isDateTime(input)) return input.isValid ? input : undefined;
    if (isDate(input)) return validOnly(() => DateTime.fromMillis(input.getTime(), { zone }));
    for (const spelling of spellings) {
      const value = validOnly(() => spelling.parse(input, zone));
      if (value) return value;
    }
    return undefined;
  };
  return {
    name: 'date',
    kinds: ['date'],
    schema: written.schema,
    alsoReads: spellings.slice(1).map(({ schema }) => schema),
    is: (value): value is DateTime => isDateTime(value) && value.isValid,
    read,
    coerce: (input, mode) => read(NUMBER.coerce?.(input, mode), mode),
    write: (value, mode) => written.format(value, options.zone ?? mode.zone),
    hint(input) {
      if (isDate(input) || isDateTime(input)) return 'it is an invalid date';
      if (typeof input !== 'string' && typeof input !== 'number') return undefined;
      if (options.format === undefined && (typeof input === 'number' || /^\s*\d\d?[/.-]\d\d?[/.-]\d/.test(input))) {
        const guess = typeof input === 'number' ? 'the unit of a number' : 'the order of day and month';
        return `${guess} is ambiguous; send ${expected}, or give the field a date format`;
      }
      return `it must be a day and time that exist, as ${expected}`;
    },
  };
}

export function dateScalar(options: DateOptions = {}): Scalar<Date> {
  const general = luxonScalar(options);
  const isIso = formatsOf(options)[0] === 'iso';
  return {
    ...general,
    is: (value): value is Date => isDate(value) && !Number.isNaN(value.getTime()),
    read(input, mode) {
      const time = isIso && typeof input === 'string' ? parseTimestamp(input) : NaN;
      return Number.isNaN(time) ? general.read(input, mode)?.toJSDate() : new Date(time);
    },
    coerce: (input, mode) => general.coerce(input, mode)?.toJSDate(),
    write: isIso ? formatTimestamp : (value, mode) => general.write(asDateTime(value, options.zone ?? mode.zone), mode),
  };
}

export function asDateTime(value: Date | DateTime, zone: string): DateTime {
  return isDateTime(value) ? value : DateTime.fromMillis(value.getTime(), { zone });
}

/** `made` is the class of the results: luxon's CommonJS and ES module builds each have their own. */
export function dateTimeScalar(options: DateOptions = {}, made: typeof DateTime = DateTime): Scalar<DateTime> {
  const general = luxonScalar(options);
  const isIso = formatsOf(options)[0] === 'iso';
  const adopt = (value: DateTime | undefined): DateTime | undefined =>
    value && made !== value.constructor ? made.fromMillis(value.toMillis(), { zone: value.zone.name }) : value;
  return {
    ...general,
    read(input, mode) {
      const time = isIso && typeof input === 'string' ? parseTimestamp(input) : NaN;
      if (Number.isNaN(time)) return adopt(general.read(input, mode));
      const text = input as string;
      const offset = text.endsWith('Z') ? 0 : offsetAt(text, text.length - 6);
      return adopt(DateTime.fromMillis(time, { zone: FixedOffsetZone.instance(offset) }));
    },
    coerce: (input, mode) => adopt(general.coerce(input, mode)),
    dateTimeOptions: options,
  };
}

export function durationScalar(made: typeof Duration = Duration): Scalar<Duration> {
  const is = (value: unknown): value is Duration => isDuration(value) && value.isValid;
  return {
    name: 'duration',
    kinds: ['duration'],
    schema: { type: 'string', format: 'duration' },
    is,
    read(input) {
      if (typeof input !== 'string') return is(input) ? input : undefined;
      // luxon takes a bare `P` or `PT` for zero.
      return input.length <= 200 && /\d[A-SU-Z]\s*$/.test(input)
        ? validOnly(() => made.fromISO(input.trim()))
        : undefined;
    },
    write: (value) => value.toISO()!,
    hint: (input) => (typeof input === 'string' ? 'it must be ISO 8601 text like PT1H30M' : undefined),
  };
}
