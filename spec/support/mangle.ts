import fc from 'fast-check';
import { MappingError } from 'mapwright';

export const FUZZ = { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

/** The sample, with a few stretches of it replaced by one of the pieces or by any character. */
export function mangled(sample: string, pieces: readonly string[]) {
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom('', ...pieces) },
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  return fc
    .array(fc.tuple(fc.nat(sample.length), fc.nat(6), piece), { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), sample));
}

/** Fails unless reading gives an instance of the class, or a `MappingError` that says why not. */
export function expectValueOrIssues(read: () => unknown, target: new () => object) {
  let outcome: unknown;
  try {
    outcome = read();
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    expect(error.issues.length).toBeGreaterThan(0);
    return;
  }
  expect(outcome).toBeInstanceOf(target);
}
