// Reads JSON text value by value, from a copy of it as bytes, which takes a third of the time that `charCodeAt` does.
// Each function is given the position of a value's first byte, and leaves `cursor.at` after its last. It gives
// `undefined`, or -1 for a position, for what is not valid JSON and for what only `JsonParser` reads exactly.

/** Texts up to this size share one buffer. */
const SHARED = 1 << 17;
/** Zeros follow the text. They end every loop, and let four bytes be read anywhere. */
const MARGIN = 8;
/**
 * A substring keeps its parent alive, so long ones are cut from a window, which is a copy of a part of the text. Making
 * one takes a while, and all of it stays in memory. So it only holds more than one string where they are close together.
 */
const WIDEST_WINDOW = 1024;
const CLOSE = 32;
/** `JSON.parse` reads a longer string in less time. */
const LONG = 256;
/** V8 copies a substring that is shorter than this. */
const SHORT = 13;
/** Deeper values are left to `JSON.parse`, which needs no stack. */
export const DEEPEST = 64;
/** Up to this many digits, a number is exact in a double, and so is the power of ten that it is divided by. */
const EXACT_DIGITS = 15;
const POWERS = /* @__PURE__ */ Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

const NO_BYTES = /* @__PURE__ */ new Uint8Array(MARGIN);

/** The one text that is being read. No user's code runs meanwhile, so there never is a second. */
export const cursor = {
  text: '',
  bytes: NO_BYTES,
  view: /* @__PURE__ */ new DataView(NO_BYTES.buffer),
  at: 0,
  /** The number of bytes. */
  end: 0,
  /** How many more bytes than characters have been passed. */
  shift: 0,
  /** Each byte is one character. Otherwise the bytes are UTF-8. */
  isLatin: false,
  /** The last string that was passed has an escape. */
  isEscaped: false,
  /** It has a byte of Latin-1 that is not ASCII. */
  isAccented: false,
  /** The reading has ended at a key like that. */
  hasAccentedKey: false,
  /** What the numbers that were skipped have had: 1 for a spelling that may be lost, 2 for digits that may be. */
  oddness: 0,
  /** The bytes that `JSON.parse` would have read in less time. */
  slowBytes: 0,
  window: '',
  windowStart: 0,
};

interface Room {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly view: DataView<ArrayBuffer>;
  /** The same memory, where the runtime has Node's `Buffer`. */
  readonly buffer: { write(text: string, encoding: 'latin1'): number } | undefined;
}

let shared: Room | undefined;
let encoder: InstanceType<typeof TextEncoder> | undefined;

function roomOf(size: number): Room {
  const bytes = new Uint8Array(size + MARGIN);
  const { Buffer: Bytes } = globalThis as { Buffer?: { from(memory: ArrayBuffer): Room['buffer'] } };
  return { bytes, view: new DataView(bytes.buffer), buffer: Bytes?.from(bytes.buffer) };
}

function roomFor(size: number): Room {
  return size <= SHARED ? (shared ??= roomOf(SHARED)) : roomOf(size);
}

/** V8 would no longer take `cursor` for a constant if it stood in a destructuring assignment. */
function enter({ bytes, view }: Room): void {
  cursor.bytes = bytes;
  cursor.view = view;
}

/** V8 answers this at once for text that it holds in one byte a character. */
// eslint-disable-next-line no-control-regex
const NOT_LATIN = /[^\x00-\xff]/;

/** Gives the position of the first value. */
export function open(text: string, mayBeLatin: boolean): number {
  let room = roomFor(text.length + (text.length >> 3));
  // Copying is ten times as fast as encoding.
  cursor.isLatin = mayBeLatin && room.buffer !== undefined && !NOT_LATIN.test(text);
  let end = cursor.isLatin ? room.buffer!.write(text, 'latin1') : encode(text, room);
  // No character takes more than three bytes.
  if (end < 0) end = encode(text, (room = roomFor(text.length * 3)));
  room.view.setFloat64(end, 0);
  cursor.hasAccentedKey = false;
  cursor.text = text;
  enter(room);
  cursor.end = end;
  cursor.shift = cursor.slowBytes = cursor.windowStart = 0;
  return afterSpace(0);
}

function encode(text: string, { bytes }: Room): number {
  const { read, written } = (encoder ??= new TextEncoder()).encodeInto(text, bytes);
  return read < text.length || written + MARGIN > bytes.length ? -1 : written;
}

/** Lets go of the text. Returns whether all of it has been read. */
export function close(): boolean {
  const isWhole = afterSpace(cursor.at) === cursor.end;
  cursor.text = cursor.window = '';
  cursor.at = 0;
  // A pattern keeps the text of its last match.
  if (!cursor.isLatin) NOT_LATIN.test('\u0100');
  if (cursor.bytes !== shared?.bytes) enter(roomFor(0));
  return isWhole;
}

export function afterSpace(from: number): number {
  const { bytes } = cursor;
  let at = from;
  for (let byte = bytes[at]; byte === 32 || byte === 10 || byte === 13 || byte === 9;) byte = bytes[++at];
  return at;
}

/** From the end of a key to the start of its value. Without a colon it leads to the end, where no value starts. */
export function afterColon(from: number): number {
  const { bytes } = cursor;
  const colon = bytes[from] === 58 ? from : afterSpace(from);
  return bytes[colon] === 58 ? afterSpace(colon + 1) : cursor.end;
}

/** The first byte that is a quote, a backslash, a control character or not ASCII. It looks at four at a time. */
function plainEnd(from: number): number {
  const { view } = cursor;
  for (let at = from; ; at += 4) {
    const word = view.getInt32(at, true);
    // Flipping one bit puts the quote just above the control characters. A byte with its top bit set shows in either half.
    const marks = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080;
    if (marks !== 0) return at + ((31 - Math.clz32(marks & -marks)) >> 3);
  }
}

function isHex(byte: number): boolean {
  return (byte >= 48 && byte <= 57) || ((byte | 32) >= 97 && (byte | 32) <= 102);
}

/** The length of the escape that starts at a backslash, or 0. */
function escapeLength(bytes: Uint8Array, at: number): number {
  const kind = bytes[at + 1]!;
  if (kind !== 117) return '"\\/bfnrt'.includes(String.fromCharCode(kind)) ? 2 : 0;
  return isHex(bytes[at + 2]!) && isHex(bytes[at + 3]!) && isHex(bytes[at + 4]!) && isHex(bytes[at + 5]!) ? 6 : 0;
}

/** Goes on to the closing quote from the first byte that is not plain. */
function mixedEnd(from: number): number {
  const { bytes } = cursor;
  for (let at = from; ;) {
    const byte = bytes[at]!;
    if (byte === 34) return at;
    if (byte >= 0x80 && cursor.isLatin) {
      cursor.isAccented = true;
      at++;
    } else if (byte >= 0x80) {
      // Four bytes are two characters.
      cursor.shift += byte < 0xe0 ? 1 : 2;
      at += byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    } else if (byte === 92) {
      const length = escapeLength(bytes, at);
      if (length === 0) return -1;
      cursor.isEscaped = true;
      at += length;
    } else if (byte < 32) {
      return -1;
    } else {
      at = plainEnd(at);
    }
  }
}

/** The position of the closing quote. */
function stringEnd(quote: number): number {
  const at = plainEnd(quote + 1);
  return cursor.bytes[at] === 34 ? at : mixedEnd(at);
}

function openWindow(start: number, end: number): void {
  const { text, window, windowStart } = cursor;
  const isClose = start - (windowStart + window.length) < CLOSE;
  const width = Math.max(end - start, isClose ? Math.min(4 * window.length, WIDEST_WINDOW) : 0);
  // Joining is the quickest way to a string that has no parent.
  cursor.window = [text[start], text.slice(start + 1, start + width)].join('');
  cursor.windowStart = start;
  if (end - start > LONG) cursor.slowBytes += end - start;
}

function fromWindow(start: number, end: number): string {
  if (end > cursor.windowStart + cursor.window.length) openWindow(start, end);
  return cursor.window.substring(start - cursor.windowStart, end - cursor.windowStart);
}

/** Any value whose numbers print as they are written, since a text field or a caster may ask how that was. */
export function readAny(quote: number, depth: number): unknown {
  const { bytes, shift } = cursor;
  if (bytes[quote] !== 34) return readOther(quote, depth, 0);
  const last = plainEnd(quote + 1);
  if (bytes[last] !== 34) return readMixed(quote + 1 - shift, last);
  cursor.at = last + 1;
  return substring(quote + 1 - shift, last - shift);
}

function substring(start: number, end: number): string {
  return end - start < SHORT ? cursor.text.substring(start, end) : fromWindow(start, end);
}

function readMixed(start: number, from: number): string | undefined {
  cursor.isEscaped = false;
  const last = mixedEnd(from);
  if (last < 0) return undefined;
  cursor.at = last + 1;
  return (cursor.isEscaped ? unescaped : substring)(start, last - cursor.shift);
}

function unescaped(start: number, end: number): string {
  if (end - start > LONG) cursor.slowBytes += end - start;
  return JSON.parse(cursor.text.slice(start - 1, end + 1)) as string;
}

function afterDigits(from: number): number {
  const { bytes } = cursor;
  let at = from;
  while ((bytes[at]! - 48) >>> 0 <= 9) at++;
  return at > from ? at : -1;
}

/** For a number of few digits: `1.10`, `-0` and `0.0000001` do. */
function printsOtherwise(bytes: Uint8Array, start: number, first: number, point: number, end: number): boolean {
  if (end === point) return first > start && bytes[first] === 48;
  return bytes[end - 1] === 48 || (bytes[first] === 48 && end - point > 7);
}

function numberEnd(start: number): number {
  const { bytes } = cursor;
  const first = bytes[start] === 45 ? start + 1 : start;
  const point = bytes[first] === 48 ? first + 1 : afterDigits(first);
  let at = point >= 0 && bytes[point] === 46 ? afterDigits(point + 1) : point;
  if (at < 0) return at;
  const hasExponent = (bytes[at]! | 32) === 101;
  if (hasExponent) at = afterDigits(bytes[at + 1] === 43 || bytes[at + 1] === 45 ? at + 2 : at + 1);
  if (hasExponent || at - first > EXACT_DIGITS) cursor.oddness |= 2;
  else if (printsOtherwise(bytes, start, first, point, at)) cursor.oddness |= 1;
  // The limit on digits holds for numbers that nothing reads, too.
  return at - start > 100 ? -1 : at;
}

/** A number with many digits or an exponent, unless it may be whole only by rounding. */
function readLongNumber(start: number): number | undefined {
  const end = numberEnd(start);
  if (end < 0) return undefined;
  const literal = cursor.text.slice(start - cursor.shift, end - cursor.shift);
  const value = Number(literal);
  cursor.at = end;
  return !Number.isInteger(value) || (Number.isSafeInteger(value) && !/[.e]/i.test(literal)) ? value : undefined;
}

/** For a place that takes the value of a number, however it is spelled. */
export function readNumber(start: number, depth: number): unknown {
  const { bytes } = cursor;
  const first = bytes[start] === 45 ? start + 1 : start;
  let at = first;
  let digits = 0;
  let digit;
  for (; (digit = bytes[at]! - 48) >>> 0 <= 9; at++) digits = digits * 10 + digit;
  if (at === first) return readAny(start, depth);
  if (bytes[first] === 48 && at > first + 1) return undefined;
  const point = at;
  if (bytes[point] === 46) {
    while ((digit = bytes[++at]! - 48) >>> 0 <= 9) digits = digits * 10 + digit;
    if (at === point + 1) return undefined;
  }
  if (at - first > EXACT_DIGITS || (bytes[at]! | 32) === 101) return readLongNumber(start);
  cursor.at = at;
  const value = at === point ? digits : digits / POWERS[at - point - 1]!;
  return first === start ? value : -value;
}

const [TRUE, ALSE, NULL] = [0x65757274, 0x65736c61, 0x6c6c756e];

/** The position after the value. It is checked as `JSON.parse` checks it, but nothing is built. */
function valueEnd(start: number, depth: number): number {
  const { bytes, view } = cursor;
  const first = bytes[start]!;
  if (first === 34) {
    const last = stringEnd(start);
    return last < 0 ? last : last + 1;
  }
  if (first === 123 || first === 91) return depth < DEEPEST ? containerEnd(start, depth + 1) : -1;
  if (first === 102) return view.getInt32(start + 1, true) === ALSE ? start + 5 : -1;
  if (first < 58) return numberEnd(start);
  const word = view.getInt32(start, true);
  return word === TRUE || word === NULL ? start + 4 : -1;
}

function containerEnd(start: number, depth: number): number {
  const { bytes } = cursor;
  // `]` and `}` each come two after their opening one.
  const closing = bytes[start]! + 2;
  let at = afterSpace(start + 1);
  if (bytes[at] === closing) return at + 1;
  for (;;) {
    if (closing === 125) {
      if (bytes[at] !== 34 || (at = stringEnd(at)) < 0) return -1;
      at = afterColon(at + 1);
    }
    if ((at = valueEnd(at, depth)) < 0) return -1;
    if (bytes[at]! <= 32) at = afterSpace(at);
    if (bytes[at] !== 44) return bytes[at] === closing ? at + 1 : -1;
    if (bytes[++at]! <= 32) at = afterSpace(at);
  }
}

/** Passes over a key and its value. A key that is not spelled in plain UTF-8 may be a known one. */
export function skipMember(quote: number, depth: number): boolean {
  cursor.isEscaped = cursor.isAccented = false;
  const last = stringEnd(quote);
  cursor.hasAccentedKey = cursor.isAccented;
  if (last < 0 || cursor.isEscaped || cursor.isAccented) return false;
  const end = valueEnd(afterColon(last + 1), depth);
  if (end >= 0) cursor.at = end;
  return end >= 0;
}

function parseSlice(start: number, depth: number, tolerated: number): unknown {
  const from = start - cursor.shift;
  cursor.oddness = 0;
  const end = valueEnd(start, depth);
  if (end < 0 || cursor.oddness > tolerated) return undefined;
  cursor.at = end;
  if (cursor.bytes[start]! < 58) return readNumber(start, depth);
  if (end === start + 2) return cursor.bytes[start] === 91 ? [] : {};
  cursor.slowBytes += end - start;
  return JSON.parse(cursor.text.slice(from, end - cursor.shift));
}

/** Any value, for a place that keeps it as it is. */
export function readKept(start: number, depth: number): unknown {
  return cursor.bytes[start] === 34 ? readAny(start, depth) : readOther(start, depth, 1);
}

function readOther(start: number, depth: number, tolerated: number): unknown {
  const { bytes, view } = cursor;
  const isFalse = bytes[start] === 102 && view.getInt32(start + 1, true) === ALSE;
  const word = view.getInt32(start, true);
  if (!isFalse && word !== TRUE && word !== NULL) return parseSlice(start, depth, tolerated);
  cursor.at = start + (isFalse ? 5 : 4);
  return word === NULL ? null : !isFalse;
}
