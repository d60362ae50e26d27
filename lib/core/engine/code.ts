// The only place where source text is made and run.

/** A piece of JavaScript. Only `js` and `join` make one, so all its text comes from this library's own templates. */
export class Code {
  /** Each value stands between two pieces of text. */
  constructor(
    readonly text: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/** Nests other code, quotes strings, prints integers, and passes every other value by reference. */
export function js(text: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(text, values);
}

export function join(pieces: readonly Code[], separator: Code = js`\n`): Code {
  const values: Code[] = [];
  for (const piece of pieces) values.push(separator, piece);
  return new Code([], values.slice(1));
}

/** `names` gains the values that are passed by reference. */
function sourceOf(value: unknown, names: Map<unknown, string>): string {
  if (value instanceof Code) {
    const { text, values } = value;
    let source = text[0] ?? '';
    for (let i = 0; i < values.length; i++) source += sourceOf(values[i], names) + (text[i + 1] ?? '');
    return source;
  }
  if (typeof value === 'string' || Number.isSafeInteger(value)) return JSON.stringify(value);
  if (value === undefined) return 'undefined';
  return names.get(value) ?? names.set(value, `$${names.size}`).get(value)!;
}

let serial = 0;
/** Unknown until the first attempt. A refusal is final, since each may send a CSP report. */
let isAllowed: boolean | undefined;

/**
 * Evaluates an expression, usually a function. Its references become constants, through which V8 can inline.
 * Gives `undefined` if the runtime refuses, as Cloudflare Workers do once they have started.
 */
export function evaluate<T>(code: Code): T | undefined {
  if (isAllowed === false) return undefined;
  const names = new Map<unknown, string>();
  const body = sourceOf(code, names);
  // A `const` would be tested at each use for whether it is set yet.
  const bindings = [...names.values()].map((name, i) => `var ${name} = $[${i}];`).join('');
  // V8 shares one function between equal sources, and then no longer takes its constants for fixed.
  const source = `'use strict'; /* ${++serial} */ ${bindings} return (${body});`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return (new Function('$', source) as (constants: unknown[]) => T)([...names.keys()]);
  } catch (error) {
    // These would be our own bug, or a full stack. Runtimes differ in what they throw to refuse.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isAllowed = false;
    return undefined;
  }
}

/** Whether this realm lets code be made from text, as far as is known by now. */
export function canCompile(): boolean {
  return (isAllowed ??= evaluate<boolean>(js`true`) === true);
}
