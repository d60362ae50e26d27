import type { RuleDecorator } from '../decorators/decorator';
import { defineAssert, type AssertOptions } from '../decorators/rules';
import { describeBounds, keywords, type Bounds } from './bounds';

/** A number or bigint from `min` to `max`, both included. */
export function Range(
  bounds: Bounds<number | bigint> & AssertOptions,
  options?: AssertOptions,
): RuleDecorator<number | bigint> {
  const { min = -Infinity, max = Infinity } = bounds;
  return defineAssert({
    code: 'range',
    type: typeof min === 'bigint' || typeof max === 'bigint' ? ['bigint', 'number'] : ['number', 'bigint'],
    params: { min: bounds.min, max: bounds.max },
    message: `{label} must be ${describeBounds('Range', bounds)}`,
    // A bigint is sent as text, which these keywords don't apply to.
    schema: (kind) => (kind === 'bigint' ? undefined : keywords({ minimum: min, maximum: max })),
    test: (value) => value >= min && value <= max,
  })({ ...bounds, ...options });
}
