import type { ScalarNode } from '../../plan/nodes';
import { FEW_VALUES } from '../../scalars/enum';
import { isWholeText } from '../../scalars/number';
import type { Scalar } from '../../scalars/scalar';
import { join, js, type Code } from '../code';
import type { Writer } from '../output';
import type { Reader, Run } from '../run';

function refuseScalar(scalar: Scalar, input: unknown, run: Run, hint = scalar.hint?.(input)): unknown {
  const fault = scalar.fault ?? scalar.faultOf?.(input, run);
  return fault ? run.add(fault) : run.mismatch(scalar.name, input, hint);
}

/** A value that passes `is` can be taken as it is, unless it is a `Date` or bytes, which the sender could still change. */
export function isVerbatim(scalar: Scalar): boolean {
  return !scalar.kinds.includes('date') && scalar.name !== 'bytes';
}

function literalOf(input: unknown, run: Run): string | undefined {
  return typeof input === 'number' ? run.literalOf(input) : undefined;
}

export function scalarReader({ scalar }: ScalarNode): Reader {
  const { is, read, coerce } = scalar;
  const verbatim = isVerbatim(scalar);
  const hasOneSpelling = verbatim && !scalar.kinds.includes('duration');
  const readAny: Reader = (input, run) => {
    if (verbatim && is(input)) return input;
    let value = read?.(input, run);
    if (value === undefined && (run.settings.coerce || run.source?.isText)) {
      value = coerce?.(input, run);
      run.noteCoercion();
    }
    if (value === undefined) return refuseScalar(scalar, input, run);
    // Inside a union, "007" must not become 7 while a later member could keep it whole.
    if (
      run.trial &&
      hasOneSpelling &&
      `${value as string}` !== `${input as string}` &&
      value !== literalOf(input, run)
    ) {
      return refuseScalar(scalar, input, run, 'in a union, a value is only converted if it converts back the same');
    }
    return value;
  };
  if (!scalar.isWhole) return readAny;
  return (input, run, depth) => {
    const literal = run.source?.json?.mayRoundFractions ? literalOf(input, run) : undefined;
    return literal === undefined || isWholeText(literal)
      ? readAny(input, run, depth)
      : refuseScalar(scalar, input, run, 'it has a fraction');
  };
}

/** The scalar's `is`, on the value in `v`. */
export function emitIs({ is, values }: Scalar, v: Code): Code {
  if (!values || values.length > FEW_VALUES) return js`${is}(${v})`;
  return js`(${join(
    values.map((value) => js`${v} === ${value}`),
    js` || `,
  )})`;
}

export function scalarWriter({ scalar: { is, write } }: ScalarNode, other: Writer): Writer {
  return (value, out, depth) => (!is(value) ? other(value, out, depth) : write ? write(value, out) : value);
}
