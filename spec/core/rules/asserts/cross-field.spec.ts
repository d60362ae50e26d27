import { DateTime } from 'luxon';
import {
  After,
  ArrayOf,
  Assert,
  Before,
  Chain,
  Check,
  Default,
  DifferentFrom,
  Dto,
  Each,
  Field,
  Length,
} from 'mapwright';
import { MapFrom, Nullable, Optional, ProhibitedIf, ProhibitedUnless, RequiredIf, RequiredUnless } from 'mapwright';
import { RequiredWith, RequiredWithout, SameAs, t, Trim, defineDto, type RuleDecorator } from 'mapwright';
import { brief, definitionError, holder, mapper, problems, thrownIssues } from '../../../support/issues';

describe.each(['before', 'after'])('a rule on a field declared %s the one it refers to', (order) => {
  function classWith(rule: RuleDecorator<never>) {
    const value = [Field(t.nullable(t.int)), rule];
    const others = { a: [Field(t.nullable(t.int)), Optional()], b: [Field(t.int), Optional()] };
    return defineDto(class {}, order === 'before' ? { value, ...others } : { ...others, value });
  }

  // prettier-ignore
  it.each<[string, RuleDecorator<never>, object[], object[]]>([
    ['same_as', SameAs('a'), [{ value: 1, a: '1' }, { value: null, a: null }], [{ value: 1, a: 2 }, { value: 1 }, { value: null, a: 1 }]],
    ['different_from', DifferentFrom('a'), [{ value: 1, a: 2 }, { value: 1 }, { value: null, a: null }], [{ value: '1', a: 1 }]],
    ['required_if', RequiredIf('a', 1), [{}, { a: 2 }, { a: 1, value: 0 }], [{ a: 1 }, { a: '1', value: null }]],
    ['required_if', RequiredIf('a', [1, null]), [{ a: 2 }], [{ a: 1 }, { a: null }, {}]],
    ['required_if', RequiredIf('a', (a: number) => a < 18), [{ a: 18 }, { a: null }, {}], [{ a: 17 }]],
    ['required_unless', RequiredUnless('a', 1), [{ a: 1 }, { value: 0 }], [{}, { a: 2 }, { a: null, value: null }]],
    ['required_with', RequiredWith(['a', 'b']), [{}, { a: null }, { b: 0, value: 0 }], [{ a: 0 }, { b: 0 }]],
    ['required_without', RequiredWithout(['a', 'b']), [{ a: 0, b: 0 }, { value: 0 }], [{}, { a: 0 }, { a: null, b: 0 }]],
    ['prohibited_if', ProhibitedIf('a', 1), [{}, { a: 1 }, { a: 1, value: null }, { a: 2, value: 0 }], [{ a: 1, value: 0 }]],
    ['prohibited_unless', ProhibitedUnless('a', 1), [{}, { a: 1 }, { a: 1, value: 0 }], [{ value: 0 }, { a: 2, value: 0 }]],
  ])('judges the converted values for %s (case %#)', (code, rule, good, bad) => {
    const Target = classWith(rule);
    expect(good.map((data) => problems(data, Target))).toEqual(good.map(() => []));
    expect(bad.map((data) => problems(data, Target))).toEqual(bad.map(() => [`value: ${code}`]));
    const unchecked = bad.map((data) => mapper.map(data, Target, { validate: false }));
    expect(unchecked.map((instance) => brief(mapper.validate(instance)))).toEqual(bad.map(() => [`value: ${code}`]));
  });

  it('is silent when that field has the wrong type', () => {
    expect(problems({ value: 1, a: 'x' }, classWith(SameAs('a')))).toEqual(['a: type']);
    expect(problems({ a: 'x' }, classWith(RequiredWithout('a')))).toEqual(['a: type']);
  });

  it('is reported in field order beside the issues of other fields', () => {
    const expected = ['value: same_as', 'b: type'];
    const found = problems({ value: 1, a: 2, b: 'x' }, classWith(SameAs('a')));
    expect(found).toEqual(order === 'before' ? expected : expected.reverse());
  });
});

describe('references', () => {
  class Terms {
    @Field() currency!: string;
  }
  class Line {
    @SameAs('$.terms.currency') currency!: string;
    @Field() kind!: string;
    @RequiredIf('kind', 'gift') note?: string;
  }
  @Dto({ naming: 'snake_case' })
  class Order {
    @ArrayOf(Line) orderLines!: Line[];
    @MapFrom('sales_terms') terms!: Terms;
  }
  const line = { currency: 'EUR', kind: 'sale' };
  const sales_terms = { currency: 'EUR' };

  it('reach the root from inside a list, and the siblings of each item', () => {
    const order_lines = [line, { currency: 'USD', kind: 'gift' }, { ...line, kind: 'gift', note: '' }];
    expect(problems({ order_lines, sales_terms }, Order)).toEqual([
      'order_lines[1].currency: same_as',
      'order_lines[1].note: required_if',
    ]);
  });

  it('take each item of mapCollection as a root', () => {
    const orders = ['EUR', 'USD'].map((currency) => ({ order_lines: [line], sales_terms: { currency } }));
    expect(thrownIssues(() => mapper.mapCollection(orders, Order))).toEqual(['[1].order_lines[0].currency: same_as']);
  });

  it('are silent when the root field has failed', () => {
    expect(problems({ order_lines: [line], sales_terms: {} }, Order)).toEqual(['sales_terms.currency: required']);
  });

  it('hold in validate, whose paths are property names', () => {
    const order = mapper.map({ order_lines: [line], sales_terms }, Order);
    order.terms.currency = 'USD';
    expect(brief(mapper.validate(order))).toEqual(['orderLines[0].currency: same_as']);
  });

  it('hold in a patch that changes only the field at the root', () => {
    const order = mapper.map({ order_lines: [line], sales_terms }, Order);
    const change = () => mapper.patch(order, { sales_terms: { currency: 'USD' } });
    expect(thrownIssues(change)).toEqual(['order_lines[0].currency: same_as']);
    expect(order.terms.currency).toBe('EUR');
  });

  it('are named in a message as the sender knows them', () => {
    @Dto({ naming: 'snake_case' })
    class Change {
      @Field() newPassword!: string;
      @SameAs('newPassword') typedAgain!: string;
    }
    expect(mapper.safeMap({ new_password: 'a', typed_again: 'b' }, Change).issues).toMatchObject([
      {
        path: 'typed_again',
        message: 'typed_again must be the same as new_password',
        params: { other: 'new_password' },
      },
    ]);
  });

  it('see filtered values and defaults, and may go into a sibling', () => {
    class Form {
      @SameAs('names[0]') first!: string;
      @Each(Trim()) names!: string[];
      @RequiredIf('plan', 'paid') card?: string;
      @Default('paid') plan!: string;
    }
    expect(problems({ first: 'a', names: [' a '] }, Form)).toEqual(['card: required_if']);
  });

  it('compare lists and objects by content', () => {
    const pair = t.object({ a: t.unknown, b: t.unknown.with(SameAs('a')) });
    expect(problems({ a: { x: [1], y: 2 }, b: { y: 2, x: [1] } }, pair)).toEqual([]);
    expect(problems({ a: [1], b: ['1'] }, pair)).toEqual(['b: same_as']);
  });

  it('serve Each, Chain and an Assert of its own', () => {
    class Team {
      @Each(Chain(Length({ min: 2 }), DifferentFrom('lead'))) members!: string[];
      @Assert((size: number, ctx) => size >= (ctx.refs[0] as string[]).length, { refs: ['members'] }) size!: number;
      @Field() lead!: string;
    }
    expect(problems({ members: ['ab', 'cd'], size: 1, lead: 'cd' }, Team)).toEqual([
      'members[1]: different_from',
      'size: assert',
    ]);
    expect(problems({ members: ['a'], size: 1, lead: 'a' }, Team)).toEqual(['members[0]: length']);
    const team = mapper.map({ members: ['ab'], size: 1, lead: 'cd' }, Team);
    expect(thrownIssues(() => mapper.patch(team, { lead: 'ab' }))).toEqual(['members[0]: different_from']);
  });

  it.each([
    ['a sibling', holder(t.string, SameAs('typo')), 'a'],
    ['a field of the root', holder(t.string, SameAs('$.typo')), 'a'],
    ['a sibling of a record', holder(t.record(t.string), Each(SameAs('typo'))), { a: 'a' }],
  ])('are a DefinitionError when %s is misspelt', (_, Target, value) => {
    expect(definitionError(() => mapper.map({ value }, Target)).message).toContain('typo, which is not a field');
  });

  it('refuse a condition that returns a promise', () => {
    const rule = RequiredIf('a', (() => Promise.resolve(false)) as never);
    const Target = defineDto(class {}, { a: [Field(t.int)], b: [Field(t.int), rule] });
    expect(definitionError(() => mapper.map({ a: 1 }, Target)).message).toContain('promise');
  });
});

describe('partial data', () => {
  class Account {
    @Field() password!: string;
    @SameAs('password') again!: string;
    @Field() kind!: string;
    @Nullable() @Field(String) @RequiredIf('kind', 'company') vatId?: string | null;
  }
  const account = () => mapper.map({ password: 'a', again: 'a', kind: 'person' }, Account);

  it('is judged by mapPartial only where both fields were sent', () => {
    expect(mapper.mapPartial({ again: 'b', kind: 'company' }, Account)).toEqual({ again: 'b', kind: 'company' });
    const data = { password: 'a', again: 'b', kind: 'company', vatId: null };
    expect(thrownIssues(() => mapper.mapPartial(data, Account))).toEqual(['again: same_as', 'vatId: required_if']);
  });

  it.each([
    [{ again: 'b' }, 'again: same_as'],
    [{ password: 'b' }, 'again: same_as'],
    [{ kind: 'company' }, 'vatId: required_if'],
  ])('is judged by patch together with what the instance holds: %j', (data, issue) => {
    const instance = account();
    expect(thrownIssues(() => mapper.patch(instance, data))).toEqual([issue]);
    expect(instance).toEqual(account());
  });

  it('may change both fields in one patch', () => {
    const data = { password: 'b', again: 'b', kind: 'company', vatId: 'X' };
    expect(mapper.patch(account(), data)).toEqual(data);
  });
});

describe('After and Before', () => {
  class Stay {
    @Optional() @Before('end', { inclusive: true }) paid?: DateTime;
    @After('start') end!: Date;
    @Optional() start?: DateTime;
  }

  it.each([
    [{ start: '2026-03-04', end: '2026-03-05', paid: '2026-03-05' }, []],
    [{ start: '2026-03-04T01:00:00+01:00', end: '2026-03-04' }, ['end: after']],
    [{ end: '2026-03-05', paid: '2026-03-06' }, ['paid: before']],
    [{ start: 'soon', end: '2026-03-05' }, ['start: type']],
  ])('compare a Date with a DateTime by instant: %j', (data, expected) => {
    expect(problems(data, Stay)).toEqual(expected);
  });

  it('never pass against a field that holds no date', () => {
    const pair = t.object({ a: t.unknown, b: t.date().with(After('a')) });
    expect(problems({ a: 0, b: '2026-03-05' }, pair)).toEqual(['b: after']);
  });

  it("ask for 'now' at each call", () => {
    const future = t.date().with(After('now'));
    const now = jest.spyOn(Date, 'now');
    try {
      now.mockReturnValue(999);
      expect(problems(new Date(1000), future)).toEqual([]);
      now.mockReturnValue(1000);
      expect(problems(new Date(1000), future)).toEqual(['after']);
    } finally {
      now.mockRestore();
    }
  });
});

describe('@Check', () => {
  @Check<Split>((split, ctx) => {
    if (split.shareList.reduce((a, b) => a + b, 0) !== split.total) ctx.addIssue('shareList[0]', '{label} is off');
  })
  @Dto({ naming: 'snake_case' })
  class Split {
    @Field() total!: number;
    @ArrayOf(Number) shareList!: number[];
  }

  it("reports at any path, in the sender's names, once the types are right", () => {
    expect(problems([{ total: 3, share_list: [1, 1] }], t.array(Split))).toEqual(['[0].share_list[0]: check']);
    expect(problems({ total: 2, share_list: [1, 1] }, Split)).toEqual([]);
    expect(problems({ total: 3 }, Split)).toEqual(['share_list: required']);
  });

  it('takes a path as it is at the moment, though the check goes on to change it', () => {
    @Check((_, ctx) => {
      const path = ['list', 0];
      for (path[1] of [0, 1]) ctx.addIssue(path, 'no');
    })
    class Lists {
      @ArrayOf(Number) list: number[] = [];
    }
    expect(mapper.validate(new Lists()).map(({ path }) => path)).toEqual(['list[0]', 'list[1]']);
  });
});
