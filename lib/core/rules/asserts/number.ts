import type { RuleDecorator } from '../../declare/decorators/decorator';
import { defineAssert, type AssertOptions, type AssertSpec } from '../../declare/decorators/rules';
import type { DecimalText } from '../../scalars/decimal';
import { isCount, isNumeric, need } from './arguments';
import { describeBounds, numberKinds, numberSchema, type Bounds } from './bounds';
import { compareExactly, hasDigits, isMultiple, toDecimal, type Decimal } from './decimal';

type Numeric = number | bigint;
type NumberRule = RuleDecorator<Numeric | DecimalText>;
type NumberAssert = (options?: AssertOptions) => NumberRule;

/** A number rule also fits a property that holds the text of a `t.decimal`. */
const defineNumberAssert = defineAssert as (spec: AssertSpec<'number' | 'bigint'>) => NumberAssert;

/** What the sign of `value - limit` must be, for the keyword that says the same in a schema. */
const SIGNS: Readonly<Record<string, readonly number[]>> = {
  minimum: [0, 1],
  exclusiveMinimum: [1],
  maximum: [-1, 0],
  exclusiveMaximum: [-1],
};

function exactly(keyword: string, limit: Numeric): (text: string) => boolean {
  return (text) => SIGNS[keyword]!.includes(compareExactly(text, limit));
}

function between(min: Numeric, max: Numeric): (value: Numeric) => boolean {
  if (max === Infinity) return (value) => value >= min;
  return min === -Infinity ? (value) => value <= max : (value) => value >= min && value <= max;
}

/** A number or bigint from `min` to `max`, both included. */
export function Range(bounds: Bounds<Numeric> & AssertOptions, options?: AssertOptions): NumberRule {
  const wording = describeBounds('Range', bounds);
  const { min = -Infinity, max = Infinity } = bounds;
  return defineNumberAssert({
    code: 'range',
    type: numberKinds(min, max),
    params: { min: bounds.min, max: bounds.max },
    message: `{label} must be ${wording}`,
    schema: numberSchema({ minimum: min, maximum: max }),
    test: between(min, max),
    exact: (text) => exactly('minimum', min)(text) && exactly('maximum', max)(text),
  })({ ...bounds, ...options });
}

function comparison(code: string, keyword: string, limit: Numeric, test: (value: Numeric) => boolean): NumberAssert {
  const rule = code.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
  need(typeof limit === 'bigint' || Number.isFinite(limit), rule, 'a finite number or a bigint');
  return defineNumberAssert({
    code,
    type: numberKinds(limit),
    params: { limit },
    message: `{label} must be ${code.replaceAll('_', ' ').replace('equal', 'equal to')} {limit}`,
    schema: numberSchema({ [keyword]: limit }),
    test,
    exact: exactly(keyword, limit),
  });
}

/** A number or bigint above the limit. */
export function GreaterThan(limit: Numeric, options?: AssertOptions): NumberRule {
  return comparison('greater_than', 'exclusiveMinimum', limit, (value) => value > limit)(options);
}

/** A number or bigint that is the limit or above it. */
export function GreaterThanOrEqual(limit: Numeric, options?: AssertOptions): NumberRule {
  return comparison('greater_than_or_equal', 'minimum', limit, (value) => value >= limit)(options);
}

/** A number or bigint below the limit. */
export function LessThan(limit: Numeric, options?: AssertOptions): NumberRule {
  return comparison('less_than', 'exclusiveMaximum', limit, (value) => value < limit)(options);
}

/** A number or bigint that is the limit or below it. */
export function LessThanOrEqual(limit: Numeric, options?: AssertOptions): NumberRule {
  return comparison('less_than_or_equal', 'maximum', limit, (value) => value <= limit)(options);
}

function sign(code: string, keyword: string, test: (value: Numeric) => boolean): NumberAssert {
  const message = `{label} must be ${code.replaceAll('_', ' ')}`;
  return defineNumberAssert({
    code,
    type: numberKinds(),
    message,
    schema: numberSchema({ [keyword]: 0 }),
    test,
    exact: exactly(keyword, 0),
  });
}

/** A number or bigint above zero. */
export const Positive = /* @__PURE__ */ sign('positive', 'exclusiveMinimum', (value) => value > 0);

/** A number or bigint that is zero or above. */
export const PositiveOrZero = /* @__PURE__ */ sign('positive_or_zero', 'minimum', (value) => value >= 0);

/** A number or bigint below zero. */
export const Negative = /* @__PURE__ */ sign('negative', 'exclusiveMaximum', (value) => value < 0);

/** A number or bigint that is zero or below. */
export const NegativeOrZero = /* @__PURE__ */ sign('negative_or_zero', 'maximum', (value) => value <= 0);

/** A whole multiple of the step, reckoned in decimal: 0.3 is a multiple of 0.1. */
export function MultipleOf(step: Numeric, options?: AssertOptions): NumberRule {
  need(isNumeric(step) && hasDigits(step) && step > 0, 'MultipleOf', 'a finite step above 0');
  const decimal = toDecimal(step);
  const isWhole = Number.isSafeInteger(step);
  return defineNumberAssert({
    code: 'multiple_of',
    type: numberKinds(step),
    params: { step },
    message: '{label} must be a multiple of {step}',
    schema: numberSchema({ multipleOf: step }),
    test: (value) =>
      isWhole && Number.isSafeInteger(value)
        ? (value as number) % (step as number) === 0
        : hasDigits(value) && isMultiple(toDecimal(value), decimal),
    exact: (text) => isMultiple(toDecimal(text), decimal),
  })(options);
}

/** Options of `Digits`. */
export interface DigitsOptions extends AssertOptions {
  /** The most digits before the decimal point. A lone zero counts as none. */
  integer?: number;
  /** The most digits after it. */
  fraction?: number;
}

/** A number that fits so many digits before and after the point, as in a SQL `DECIMAL` column. */
export function Digits(digits: DigitsOptions, options?: AssertOptions): NumberRule {
  const { integer, fraction } = digits ?? {};
  const given = [integer, fraction].filter((count) => count !== undefined);
  need(given.length > 0 && given.every(isCount), 'Digits', '{ integer }, { fraction } or both, as whole numbers');
  const wording =
    integer === undefined
      ? '{fraction} digits after the point'
      : `{integer} digits before the point${fraction === undefined ? '' : ' and {fraction} after it'}`;
  const limit = integer === undefined ? Infinity : Number(`1e${integer}`);
  const fits = ({ digits: all, exponent }: Decimal): boolean => {
    const before = all === 0n ? 0 : String(all < 0n ? -all : all).length + exponent;
    return before <= (integer ?? Infinity) && -exponent <= (fraction ?? Infinity);
  };
  const multipleOf = fraction === 0 ? 1 : undefined;
  return defineNumberAssert({
    code: 'digits',
    type: numberKinds(),
    params: { integer, fraction },
    message: `{label} must have at most ${wording}`,
    schema: fraction ? undefined : numberSchema({ exclusiveMinimum: -limit, exclusiveMaximum: limit, multipleOf }),
    test: (value) => hasDigits(value) && fits(toDecimal(value)),
    exact: (text) => fits(toDecimal(text)),
  })({ ...digits, ...options });
}
