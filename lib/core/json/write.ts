// The text that `JSON.stringify` gives for a scalar, in less time.

// eslint-disable-next-line no-control-regex
const PLAIN = /^[^"\\\u0000-\u001f\ud800-\udfff]*$/;

/** The same test for one character, by its code: 1 if it is not plain. */
const SPECIAL = /* @__PURE__ */ (() =>
  new Uint8Array(1 << 16).fill(1, 0, 32).fill(1, 34, 35).fill(1, 92, 93).fill(1, 0xd800, 0xe000))();

/** Up to this length, a loop is quicker than a call into the runtime. */
const SHORT = 16;

function escapeAny(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

/** By character code, up to the backslash. */
const ESCAPES = /* @__PURE__ */ Array.from({ length: 93 }, (_, unit) => escapeAny(String.fromCharCode(unit)));

function escapeFrom(text: string, at: number): string {
  const escaped = ESCAPES[text.charCodeAt(at)];
  return escaped === undefined ? escapeAny(text) : text.slice(0, at) + escaped + escape(text.slice(at + 1));
}

/** The text between the quotes of a JSON string. */
export function escape(text: string): string {
  const { length } = text;
  if (length > SHORT) return PLAIN.test(text) ? text : escapeAny(text);
  for (let i = 0; i < length; i++) if (SPECIAL[text.charCodeAt(i)] !== 0) return escapeFrom(text, i);
  return text;
}

/** Unlike `+`, this makes a string that has no parts. */
function joined(...parts: (string | number)[]): string {
  return parts.join('');
}

/** Whole numbers below this are common enough to be remembered. */
const SMALL = 32;

/**
 * Gives what adds a finite number to text, between `lead` and `tail`. V8 is slow to print a fraction, and most that
 * people send have two places at most. These, and small numbers, are remembered with their neighbours.
 */
export function numberAdder(lead: string, tail: string): (text: string, value: number) => string {
  const small = new Array<string | undefined>(SMALL);
  let fractions: (string | undefined)[] | undefined;
  return (text, value) => {
    const whole = value | 0;
    if (whole === value && whole >= 0 && whole < SMALL) return text + (small[whole] ??= joined(lead, whole, tail));
    const hundredths = (value * 100 + 0.5) | 0;
    if (whole === value || hundredths <= 0 || hundredths / 100 !== value) return text + lead + value.toString() + tail;
    const part = hundredths % 100;
    return (
      (lead === '' ? text : text + lead) +
      whole.toString() +
      ((fractions ??= new Array<string>(100))[part] ??= joined(`${part / 100}`.slice(1), tail))
    );
  };
}
