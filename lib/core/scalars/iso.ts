// The common ISO 8601 forms, read and written by hand. `Date.parse` rolls 30 February over into March and reads text
// without an offset in the machine's zone, and luxon is far slower.

const DAY = 86_400_000;

/** The digit at a place within the text, or a number above 9. It is small enough for V8 to inline everywhere. */
function digitAt(text: string, at: number): number {
  return text.charCodeAt(at) ^ 48;
}

/** The number that two digits make, or 10,000 if either is none. */
function pair(tens: number, ones: number): number {
  return tens > 9 || ones > 9 ? 10_000 : tens * 10 + ones;
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

const DAYS_BEFORE_MONTH = /* @__PURE__ */ Int16Array.of(0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334);

/** Days since 1970, for a year from 0 on. */
function epochDay(year: number, month: number, day: number): number {
  // The last year whose February is over, moved by one whole cycle so that it is positive.
  const last = (month > 2 ? year : year - 1) + 400;
  const centuries = (last / 100) | 0;
  return year * 365 + (last >> 2) - centuries + (centuries >> 2) + DAYS_BEFORE_MONTH[month]! + day - 719_625;
}

/** Minutes east of UTC from the `±hh:mm` that starts at `at` and ends the text, or NaN. */
export function offsetAt(text: string, at: number): number {
  const sign = text.charCodeAt(at);
  if ((sign !== 43 && sign !== 45) || at + 6 !== text.length || text.charCodeAt(at + 3) !== 58) return NaN;
  const hours = pair(digitAt(text, at + 1), digitAt(text, at + 2));
  const minutes = pair(digitAt(text, at + 4), digitAt(text, at + 5));
  return hours > 23 || minutes > 59 ? NaN : (44 - sign) * (hours * 60 + minutes);
}

/** The whole milliseconds of what stands between the seconds and `end`: a fraction or nothing. Otherwise NaN. */
function millisUpTo(text: string, end: number): number {
  if (end === 19) return 0;
  if (end < 21 || text.charCodeAt(19) !== 46) return NaN;
  let millis = 0;
  for (let at = 20; at < end; at++) {
    const digit = digitAt(text, at);
    if (digit > 9) return NaN;
    if (at < 23) millis = millis * 10 + digit;
  }
  return end > 22 ? millis : end === 22 ? millis * 10 : millis * 100;
}

/** The instant of `yyyy-mm-ddThh:mm:ss[.fff]` with `Z` or `±hh:mm`. NaN for other text, and for impossible dates. */
export function parseTimestamp(text: string): number {
  const { length } = text;
  if (length < 20 || text.charCodeAt(4) !== 45 || text.charCodeAt(7) !== 45) return NaN;
  if (text.charCodeAt(10) !== 84 || text.charCodeAt(13) !== 58 || text.charCodeAt(16) !== 58) return NaN;
  const year = pair(digitAt(text, 0), digitAt(text, 1)) * 100 + pair(digitAt(text, 2), digitAt(text, 3));
  const month = pair(digitAt(text, 5), digitAt(text, 6));
  const day = pair(digitAt(text, 8), digitAt(text, 9));
  const hour = pair(digitAt(text, 11), digitAt(text, 12));
  const minute = pair(digitAt(text, 14), digitAt(text, 15));
  const second = pair(digitAt(text, 17), digitAt(text, 18));
  if (year > 9999 || month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59 || second > 59) return NaN;
  if (day > 28 && day > daysInMonth(year, month)) return NaN;
  const wall = epochDay(year, month, day) * DAY + ((hour * 60 + minute) * 60 + second) * 1000;
  if (text.charCodeAt(length - 1) === 90) return wall + millisUpTo(text, length - 1);
  return wall + millisUpTo(text, length - 6) - offsetAt(text, length - 6) * 60_000;
}

/** The character codes of the two digits of each number below 100. */
const TENS = /* @__PURE__ */ Uint8Array.from({ length: 100 }, (_, n) => 48 + n / 10);
const ONES = /* @__PURE__ */ Uint8Array.from({ length: 100 }, (_, n) => 48 + (n % 10));

/** The same text as `toISOString`, which is slower. */
export function formatTimestamp(date: Date): string {
  const time = date.getTime();
  if (time < 0 || time >= 253_402_300_800_000) return date.toISOString();
  const days = (time / DAY) | 0;
  let year = 1971 + ((days / 365.2425) | 0);
  let start = epochDay(year, 1, 1);
  while (start > days) start = epochDay(--year, 1, 1);
  // No month has more than 31 days, so this is the month or the one before it.
  let month = 1 + ((days - start) >> 5);
  let day = days - epochDay(year, month, 0);
  if (day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  const millis = (time - days * DAY) | 0;
  const seconds = (millis / 1000) | 0;
  const minutes = (seconds / 60) | 0;
  const hour = (minutes / 60) | 0;
  const minute = minutes - hour * 60;
  const second = seconds - minutes * 60;
  const century = (year / 100) | 0;
  const rest = year - century * 100;
  const fraction = millis - seconds * 1000;
  const hundredths = (fraction / 10) | 0;
  // prettier-ignore
  return String.fromCharCode(
    TENS[century]!, ONES[century]!, TENS[rest]!, ONES[rest]!, 45, TENS[month]!, ONES[month]!, 45, TENS[day]!, ONES[day]!,
    84, TENS[hour]!, ONES[hour]!, 58, TENS[minute]!, ONES[minute]!, 58, TENS[second]!, ONES[second]!,
    46, TENS[hundredths]!, ONES[hundredths]!, ONES[fraction - hundredths * 10]!, 90,
  );
}
