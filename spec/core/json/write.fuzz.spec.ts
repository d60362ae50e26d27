import fc from 'fast-check';
import { defineDto, Field, Optional, t, type Target } from 'mapwright';
import { mapper } from '../../support/issues';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const { toJson } = mapper.for(t.array(Number));

it('writes numbers as JSON.stringify does', () => {
  const short = fc.tuple(fc.integer(), fc.constantFrom(1, 10, 100, 1000)).map(([whole, unit]) => whole / unit);
  const edges = [0, -0, 0.01, 0.07, 0.1 + 0.2, 0.995, 1.005, 4.35, 21474836.47, 21474836.48, 1e21, 5e-324];
  const numbers = fc.array(fc.oneof(short, fc.double({ noNaN: true, noDefaultInfinity: true })));
  fc.assert(
    fc.property(numbers, (list) => void expect(toJson(list)).toBe(JSON.stringify(list))),
    { seed: 1, numRuns, examples: [[edges], [Array.from({ length: 20_000 }, (_, i) => i / 100)]] },
  );
});

it('writes text as JSON.stringify does, in a string and as the value of an enum', () => {
  const unit = fc.constantFrom(...'a "\\/\n\t\0\x1f\x7f]é語\u2028😀', '\ud800', '\udfff', '\ue000');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30, size: 'max' }), (text) => {
      expect(mapper.for(String).toJson(text)).toBe(JSON.stringify(text));
      expect(mapper.for(t.enum(['plain', text])).toJson(text)).toBe(JSON.stringify(text));
    }),
    { seed: 1, numRuns },
  );
});

it('writes any mix of required, optional and missing fields as JSON.stringify writes the plain data', () => {
  const Inner = defineDto(class Inner {}, { n: [Field(Number), Optional()] });
  const kinds: [Target, fc.Arbitrary<unknown>][] = [
    [t.int, fc.integer({ min: -2, max: 40 })],
    [Number, fc.integer({ min: -200, max: 4000 }).map((hundredths) => hundredths / 100)],
    [Boolean, fc.boolean()],
    [String, fc.string()],
    [t.enum(['a"', 2, null]), fc.constantFrom('a"', 2, null)],
    [t.nullable(Date), fc.option(fc.date({ noInvalidDate: true }))],
    [t.array(t.int), fc.array(fc.constantFrom(1, 77, undefined))],
    [t.array(t.array(Boolean)), fc.array(fc.array(fc.boolean()))],
    [t.unknown, fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(Symbol(), [Symbol(), 1, Symbol()]))],
    [Inner, fc.option(fc.nat(), { nil: undefined }).map((n) => Object.assign(new Inner(), { n }))],
  ];
  const field = fc.constantFrom(...kinds).chain(([type, usual]) => {
    const value = fc.oneof({ arbitrary: usual, weight: 8 }, fc.constantFrom(undefined, null, 'odd'));
    return fc.record({ type: fc.constant(type), isOptional: fc.boolean(), values: fc.tuple(value, value, value) });
  });
  fc.assert(
    fc.property(fc.array(field, { minLength: 1, maxLength: 6 }), (fields) => {
      const Row = defineDto(
        class Row {},
        Object.fromEntries(
          fields.map((one, i) => [`f${i}`, [Field(one.type), ...(one.isOptional ? [Optional()] : [])]]),
        ),
      );
      const rows = [0, 1, 2].map((n) =>
        Object.assign(new Row(), Object.fromEntries(fields.map(({ values }, i) => [`f${i}`, values[n]]))),
      );
      const expected = JSON.stringify(mapper.toPlain(rows));
      expect([mapper.toJson(rows), mapper.for(t.array(Row)).toJson(rows)]).toEqual([expected, expected]);
    }),
    { seed: 1, numRuns },
  );
});
