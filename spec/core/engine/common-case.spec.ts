// A compiled object is first tested for its common case, and read afresh if it is not that.
import { Assert, defineDto, Field, Mapper, Optional, t, type Codec } from 'mapwright';
import { mapper } from '../../support/issues';

function watched() {
  const calls: string[] = [];
  const seen = (name: string) =>
    Assert((value: unknown) => calls.push(`${name} ${String(value)}`) > 0 && value !== 'bad');
  class Part {
    constructor() {
      calls.push('new Part');
    }
  }
  defineDto(Part, { code: [Field(String), seen('code')] });
  const Row = defineDto(class Row {}, {
    name: [Field(String), seen('name')],
    part: [Field(Part)],
    note: [Field(t.nullable(String)), Optional(), seen('note')],
    count: [Field(t.int)],
  });
  mapper.warm(Row);
  calls.length = 0;
  return { calls, Row };
}

describe.each([
  ['by itself', (Row: never) => Row, (data: unknown) => data, ''],
  ['in a list', (Row: never) => t.array(Row), (data: unknown) => [data], '[0].'],
])('an object %s', (_, targetOf, wrap, above) => {
  const usual = { name: 'a', part: { code: 'b' }, note: null, count: 1 };

  it.each([
    ['nothing unusual', {}, {}, []],
    ['a last field to convert', { count: '1' }, {}, []],
    ['a last field of the wrong type', { count: [] }, {}, ['count type']],
    ['a last field that is missing', { count: undefined }, {}, ['count required']],
    ['an unknown key that is refused', { more: 1 }, { strict: true }, ['more unknown_key']],
    ['a missing field that is allowed', { count: undefined }, { partial: true }, []],
  ])('runs each callback once, with %s', (_name, change, options, expected) => {
    const { calls, Row } = watched();
    const { issues = [] } = mapper.safeMap(wrap({ ...usual, ...change }), targetOf(Row as never), options);
    expect(issues.map(({ path, code }) => `${path} ${code}`)).toEqual(expected.map((one) => above + one));
    expect(calls).toEqual(['name a', 'code b', 'new Part']);
  });

  it.each([1, 'x'])('gives its issues in the order of its fields, with a count of %p', (count) => {
    const { Row } = watched();
    const data = wrap({ name: 'bad', part: { code: [] }, note: 'bad', count });
    const paths = (options = {}) =>
      mapper.safeMap(data, targetOf(Row as never), options).issues!.map(({ path }) => path);
    const all = ['name', 'part.code', 'note', ...(count === 1 ? [] : ['count'])].map((path) => above + path);
    expect(paths()).toEqual(all);
    expect(paths({ stopAtFirstIssue: true })).toEqual(all.slice(0, 1));
  });

  it('is held to the limit on depth', () => {
    const { Row } = watched();
    const levels = above === '' ? 2 : 3;
    const read = (maxDepth: number) => mapper.safeMap(wrap(usual), targetOf(Row as never), { limits: { maxDepth } });
    expect(read(levels).ok).toBe(true);
    expect(read(levels - 1).issues).toMatchObject([{ path: `${above}part`, code: 'limit' }]);
  });
});

it('keeps the issues of a call apart from those of a call that its callback makes', () => {
  const inner: unknown[] = [];
  const Word = defineDto(class Word {}, {
    first: [Field(t.int)],
    text: [
      Field(String),
      Assert((text: string) => text !== 'outer' || inner.push(codec.safeMap({ first: 1 }).issues) > 0),
    ],
  });
  const codec: Pick<Codec<unknown>, 'safeMap'> = new Mapper().for(Word);
  expect(codec.safeMap({ first: 1, text: 'outer' }).ok).toBe(true);
  expect(codec.safeMap({ first: 'x', text: 'outer' }).issues).toMatchObject([{ path: 'first' }]);
  expect(inner).toMatchObject([[{ path: 'text' }], [{ path: 'text' }]]);
  expect(codec.safeMap({ first: 1, text: 'other' }).ok).toBe(true);
});

it("stays strict after a call in which the rule of a record's key has thrown", () => {
  const key = t.int.with(
    Assert((value: number) => {
      if (value === 13) throw new Error('a bug');
      return true;
    }),
  );
  const { safeMap } = new Mapper({ strict: true }).for(t.object({ count: t.int, byId: t.map(key, t.int) }));
  expect(() => safeMap({ count: 1, byId: { 13: 1 } })).toThrow('a bug');
  expect(safeMap({ count: '1', byId: {} }).issues).toMatchObject([{ path: 'count', code: 'type' }]);
});
