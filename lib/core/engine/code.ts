// The only place where source text is made and run.

type Part = string | { readonly constant: unknown };

/** A piece of JavaScript. Only `js` makes one, so all its text comes from this library's own templates. */
export class Code {
  constructor(readonly parts: readonly Part[]) {}
}

function partsOf(value: unknown): readonly Part[] {
  if (value instanceof Code) return value.parts;
  if (typeof value === 'string' || Number.isSafeInteger(value)) return [JSON.stringify(value)];
  return value === undefined ? ['undefined'] : [{ constant: value }];
}

/** Nests other code, quotes strings, prints integers, and passes every other value by reference. */
export function js(text: TemplateStringsArray, ...values: unknown[]): Code {
  const parts: Part[] = [text[0]!];
  for (const [i, value] of values.entries()) {
    for (const part of partsOf(value)) parts.push(part);
    parts.push(text[i + 1]!);
  }
  return new Code(parts);
}

export function join(pieces: readonly Code[], separator: Code = js`\n`): Code {
  const parts: Part[] = [];
  for (const [i, piece] of pieces.entries()) {
    if (i > 0) for (const part of separator.parts) parts.push(part);
    for (const part of piece.parts) parts.push(part);
  }
  return new Code(parts);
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
  let body = '';
  for (const part of code.parts) {
    if (typeof part !== 'string' && !names.has(part.constant)) names.set(part.constant, `$${names.size}`);
    body += typeof part === 'string' ? part : names.get(part.constant);
  }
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
