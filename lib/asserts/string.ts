import type { RuleDecorator } from '../decorators/decorator';
import { defineAssert, type AssertOptions } from '../decorators/rules';
import { DefinitionError } from '../errors/definition-error';
import { describeBounds, keywords, type Bounds } from './bounds';

function countCodePoints(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) count++;
  return count;
}

/** The number of characters (code points) of text, or of items of an array. */
export function Length(
  bounds: Bounds & { exact?: number } & AssertOptions,
  options?: AssertOptions,
): RuleDecorator<string | readonly unknown[]> {
  const { exact, min = exact, max = exact } = bounds;
  const wording = describeBounds('Length', { min, max });
  const [least, most] = [min ?? 0, max ?? Infinity];
  return defineAssert({
    code: 'length',
    type: ['string', 'array'],
    params: { min: bounds.min, max: bounds.max, exact },
    message: `{label} must have a length of ${exact === undefined ? wording.replace(/between (.*) and/, '$1 to') : 'exactly {exact}'}`,
    schema: (kind) =>
      keywords(kind === 'array' ? { minItems: min, maxItems: max } : { minLength: min, maxLength: max }),
    test(value) {
      // A code point is one or two units, so most text need not be counted.
      if (value.length >= 2 * least && value.length <= most) return true;
      const length = typeof value === 'string' ? countCodePoints(value) : value.length;
      return length >= least && length <= most;
    },
  })({ ...bounds, ...options });
}

/** Text in which the pattern finds a match. Anchor it with `^` and `$` to match the whole text. */
export function Pattern(pattern: RegExp, options?: AssertOptions): RuleDecorator<string> {
  if (typeof pattern?.source !== 'string') throw new DefinitionError('Pattern needs a regular expression.');
  // With `g` or `y`, each test would start where the last one ended.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  return defineAssert({
    code: 'pattern',
    type: 'string',
    params: { pattern: stateless },
    message: '{label} must match {pattern}',
    // A JSON Schema pattern has no flags.
    schema: /[imsv]/.test(pattern.flags) ? undefined : { pattern: pattern.source },
    test: (text) => stateless.test(text),
  })(options);
}
