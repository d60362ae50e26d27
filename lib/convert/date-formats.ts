import { DateTime, Info } from 'luxon';
import { DefinitionError } from '../errors/definition-error';
import type { JsonSchema } from './scalar';

/** A named date format, or a luxon pattern such as `'dd/MM/yyyy'`. */
export type DateFormat = 'iso' | 'date' | 'seconds' | 'millis' | 'rfc2822' | 'http' | (string & {});

/** One way to spell a date. `parse` may throw or give an invalid date to refuse. */
export interface Spelling {
  readonly description: string;
  readonly schema: JsonSchema;
  parse(input: unknown, zone: string): DateTime | undefined;
  format(value: DateTime, zone: string): string | number;
}

const LONGEST_DATE = 200;

// luxon would also take a bare time, year or month, and fill in the rest from today or with ones.
const WHOLE_ISO_DATE = /^(?:\d{4}|[+-]\d{6})(?:-\d\d-\d\d|\d{4}|-W\d\d-\d|W\d{3}|-\d{3})(?:$|[Tt ]\d)/;
const IMPOSSIBLE_OFFSET = /T[\d:.,]+[+-](?:2[4-9]|[3-9]\d|\d\d:?[6-9]\d)/;

export function checkZone(zone: string): void {
  if (!Info.normalizeZone(zone).isValid) {
    throw new DefinitionError(`"${zone}" is not a time zone. Use a name like 'Europe/Paris', 'UTC' or 'UTC+2'.`);
  }
}

/** Runs a luxon parser, which gives an invalid value or throws, as the user's luxon settings say. */
export function validOnly<T extends { isValid: boolean }>(parse: () => T | undefined): T | undefined {
  try {
    const value = parse();
    return value?.isValid ? value : undefined;
  } catch {
    return undefined;
  }
}

type TextParser = (text: string, options: { zone: string; setZone: true; locale?: string }) => DateTime | undefined;

/** Refuses a time that the clocks skip, which luxon would move on by an hour. */
function textual(parse: TextParser): Spelling['parse'] {
  return (input, zone) => {
    if (typeof input !== 'string' || input.length > LONGEST_DATE) return undefined;
    const value = parse(input.trim(), { zone, setZone: true });
    if (!value?.isValid || value.zone.isUniversal) return value;
    const written = parse(input.trim(), { zone: 'UTC', setZone: true });
    const hasTime = written && (written.hour !== 0 || written.minute !== 0);
    return hasTime && (written.hour !== value.hour || written.minute !== value.minute) ? undefined : value;
  };
}

function epoch(description: string, millisPerUnit: number): Spelling {
  return {
    description,
    schema: { type: 'number' },
    parse: (input, zone) =>
      Number.isFinite(input) ? DateTime.fromMillis(Math.round((input as number) * millisPerUnit), { zone }) : undefined,
    format: (value) => value.toMillis() / millisPerUnit,
  };
}

function pattern(format: string): Spelling {
  // Month names must not depend on the machine's language.
  const locale = 'en-US';
  const hasOffset = /[zZ]/.test(format.replace(/'[^']*'/g, ''));
  return {
    description: `text like ${format}`,
    schema: { type: 'string', 'x-date-format': format },
    parse: textual((text, options) => DateTime.fromFormat(text, format, { ...options, locale })),
    format: (value, zone) => (hasOffset ? value : value.setZone(zone)).toFormat(format, { locale }),
  };
}

export function spellingOf(format: DateFormat): Spelling {
  switch (format) {
    case 'iso':
      return {
        description: 'ISO 8601 text like 2026-03-04T12:00:00Z',
        schema: { type: 'string', format: 'date-time' },
        parse: textual((text, options) => {
          const iso = text.replace(/[ t]/, 'T').replace(/z$/, 'Z');
          return WHOLE_ISO_DATE.test(iso) && !IMPOSSIBLE_OFFSET.test(iso) ? DateTime.fromISO(iso, options) : undefined;
        }),
        format: (value) => value.toISO()!,
      };
    case 'date':
      return {
        description: 'text like 2026-03-04',
        schema: { type: 'string', format: 'date' },
        parse: textual((text, options) =>
          /^\d{4}-\d\d-\d\d$/.test(text) ? DateTime.fromISO(text, options) : undefined,
        ),
        format: (value) => value.toISODate()!,
      };
    case 'seconds':
      return epoch('a number of seconds since 1970', 1000);
    case 'millis':
      return epoch('a number of milliseconds since 1970', 1);
    case 'rfc2822':
      return {
        description: 'RFC 2822 text like Wed, 04 Mar 2026 12:00:00 +0000',
        schema: { type: 'string', 'x-date-format': format },
        parse: textual((text, options) => DateTime.fromRFC2822(text, options)),
        format: (value) => value.toRFC2822()!,
      };
    case 'http':
      return {
        description: 'an HTTP date like Wed, 04 Mar 2026 12:00:00 GMT',
        schema: { type: 'string', 'x-date-format': format },
        parse: textual((text, options) => DateTime.fromHTTP(text, options)),
        format: (value) => value.toHTTP()!,
      };
    default:
      return pattern(format);
  }
}
