// The engine remembers a refusal, so each case loads the library anew.
import type * as Library from 'mapwright';

jest.unmock('../../../lib/core/engine/code');

function afterStartUp(work: (library: typeof Library, refuse: () => void) => void) {
  const Real = Function;
  let attempts = 0;
  const refuse = () => {
    globalThis.Function = new Proxy(Real, {
      construct() {
        attempts++;
        throw new EvalError('Code generation from strings disallowed for this context');
      },
    });
  };
  try {
    jest.isolateModules(() => work(jest.requireActual('mapwright'), refuse));
  } finally {
    globalThis.Function = Real;
  }
  return attempts;
}

it.each(['map', 'convert', 'toJson', 'toPlain'])(
  'the interpreter takes over when code generation is first refused in %s',
  (first) => {
    const attempts = afterStartUp(({ Mapper, t, defineDto, Field }, refuse) => {
      const Line = defineDto(class Line {}, { count: [Field(t.int)] });
      const Order = defineDto(class Order {}, { lines: [Field(t.array(Line))], at: [Field(Date)] });
      const mapper = new Mapper().warm(Line);
      const Used = defineDto(class Used {}, { count: [Field(t.int)] });
      mapper.map({ count: 1 }, Used);
      const data = { lines: [{ count: 1 }], at: '2026-03-04T00:00:00.000Z' };
      const made = new Mapper({ compile: false }).map(data, Order);
      expect(mapper.engine).toBe('compiled');
      refuse();
      const calls = {
        map: () => mapper.map(data, Order),
        convert: () => expect(mapper.map({ count: '1' }, Used)).toEqual({ count: 1 }),
        toJson: () => mapper.toJson(made),
        toPlain: () => mapper.toPlain(made),
      };
      calls[first as 'map']();
      expect([calls.map(), calls.toJson(), calls.toPlain()]).toEqual([made, JSON.stringify(data), data]);
      expect([mapper.engine, new Mapper().engine]).toEqual(['interpreted', 'interpreted']);
    });
    expect(attempts).toBe(1);
  },
);

it('compiles a class on a later call, if the stack was full at the first attempt', () => {
  afterStartUp(({ Mapper, t, defineDto, Field }) => {
    const Line = defineDto(class Line {}, { count: [Field(t.int)] });
    const mapper = new Mapper();
    mapper.map({ count: 1 }, Line);
    const Real = Function;
    globalThis.Function = new Proxy(Real, {
      construct() {
        throw new RangeError('Maximum call stack size exceeded');
      },
    });
    expect(() => mapper.map({ count: '1' }, Line)).toThrow(RangeError);
    globalThis.Function = Real;
    expect([mapper.map({ count: '1' }, Line), mapper.engine]).toEqual([{ count: 1 }, 'compiled']);
  });
});

it('has compiled, after warm, all that reading strict or faulty input takes', () => {
  const attempts = afterStartUp(({ Mapper, t, defineDto, Field }, refuse) => {
    const Line = defineDto(class Line {}, { count: [Field(t.int)] });
    const Order = defineDto(class Order {}, { id: [Field(t.int)], lines: [Field(t.array(Line))] });
    const mapper = new Mapper().warm(Order);
    refuse();
    expect(mapper.strict({ id: 1, lines: [{ count: 1 }] }, Order)).toEqual({ id: 1, lines: [{ count: 1 }] });
    expect(mapper.safeMap({ id: '1', lines: [{}] }, Order).issues).toMatchObject([{ path: 'lines[0].count' }]);
    expect(mapper.engine).toBe('compiled');
  });
  expect(attempts).toBe(0);
});
