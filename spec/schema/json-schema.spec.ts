import { randomUUID } from 'node:crypto';
import type { StandardJSONSchemaV1 } from '@standard-schema/spec';
import { Exclude, Expose, Transform } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, Min } from 'class-validator';
import { DateTime, Duration } from 'luxon';
import * as m from 'mapwright';
import { ArrayOf, Default, Describe, Dto, Field, Hidden, MapFrom, Mapper, Optional, ReadOnly, t } from 'mapwright';
import { compat } from 'mapwright/compat';
import { toJsonSchema } from 'mapwright/schema';
import { definitionError, holder, mapper } from '../support/issues';
import { fieldSchema, INT, judgeOf, schemaOf, STRING } from './support';

const OUTPUT = { io: 'output' } as const;
const NUMBER = { type: 'number' };

@Describe({ description: 'Where to ship.' })
class Address {
  @Field() city!: string;
  @Hidden() @Optional() gateCode?: string;
}
const ADDRESS = { $ref: '#/$defs/Address' };

describe('types', () => {
  const digits = { type: 'string', pattern: '^-?\\d+$' };
  const money = t.custom({ read: Number, write: String, schema: { type: 'string', pattern: '^\\d+$' } });

  it.each<[string, m.Target, object, object?]>([
    ['int', t.int, INT],
    ['bigint', BigInt, { anyOf: [digits, INT] }, digits],
    ['Date', Date, { type: 'string', format: 'date-time' }],
    ['a day', t.dateTime({ format: 'date' }), { type: 'string', format: 'date' }],
    ['a date pattern', t.date({ format: 'dd/MM/yyyy' }), { type: 'string', 'x-date-format': 'dd/MM/yyyy' }],
    [
      'several date formats',
      t.date({ format: ['seconds', 'date'] }),
      { anyOf: [NUMBER, { type: 'string', format: 'date' }] },
      NUMBER,
    ],
    ['Duration', Duration, { type: 'string', format: 'duration' }],
    ['File', File, { type: 'string', format: 'binary' }],
    ['unknown', t.unknown, {}],
    ['enum', t.enum(['a', 'b']), { type: 'string', enum: ['a', 'b'] }],
    ['mixed enum', t.enum(['a', 1, null]), { enum: ['a', 1, null] }],
    ['literal', t.literal(5), { type: 'number', const: 5 }],
    ['nullable literal', t.nullable(t.literal('a')), { type: ['string', 'null'], enum: ['a', null] }],
    ['union', t.nullable(t.union(String, Number)), { anyOf: [STRING, NUMBER, { type: 'null' }] }],
    ['tuple', t.tuple(String, Number), { type: 'array', prefixItems: [STRING, NUMBER], minItems: 2, maxItems: 2 }],
    ['empty tuple', t.tuple(), { type: 'array', minItems: 0, maxItems: 0 }],
    ['set', t.set(String), { type: 'array', items: STRING }, { type: 'array', items: STRING, uniqueItems: true }],
    ['record', t.record(Number), { type: 'object', additionalProperties: NUMBER }],
    [
      'map',
      t.map(t.int, Number),
      { type: 'object', propertyNames: digits, 'x-keys': INT, additionalProperties: NUMBER },
    ],
    [
      'object',
      t.object({ a: String, b: t.optional(Number) }),
      { type: 'object', properties: { a: STRING, b: NUMBER }, required: ['a'] },
    ],
    ['custom', money, { type: 'string', pattern: '^\\d+$' }],
    ['one-way custom', t.custom({ read: Number, schema: STRING }), STRING, {}],
  ])('%s', (_, type, input, output = input) => {
    expect(schemaOf(type)).toEqual(input);
    expect(schemaOf(type, OUTPUT)).toEqual(output);
  });
});

describe('a class', () => {
  @Dto({ naming: 'snake_case' })
  @m.Check(() => true)
  class User {
    @ReadOnly() @m.Required() userId!: number;
    @ReadOnly() seenAt?: string;
    @Describe({ title: 'Name', description: 'In full.', examples: ['Ada'], deprecated: true }) fullName!: string;
    @MapFrom('contact.email') @m.Immutable() email!: string;
    @Hidden() password!: string;
    @Hidden({ when: (value) => value === '' }) note!: string;
    @Field() role: string = 'user';
    @Field() get initial(): string {
      return this.fullName[0]!;
    }
  }
  const fullName = { ...STRING, title: 'Name', description: 'In full.', examples: ['Ada'], deprecated: true };
  const contact = (email: object) => ({ type: 'object', properties: { email }, required: ['email'] });

  it('is read without its read-only fields', () => {
    expect(toJsonSchema(User)).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      title: 'User',
      type: 'object',
      properties: {
        full_name: fullName,
        contact: contact({ ...STRING, 'x-immutable': true }),
        password: { ...STRING, writeOnly: true },
        note: STRING,
        role: { ...STRING, default: 'user' },
      },
      required: ['full_name', 'contact', 'password', 'note'],
      'x-checks': 1,
    });
  });

  it('is written without its hidden fields', () => {
    const { properties, required } = schemaOf(User, OUTPUT);
    expect(properties).toEqual({
      user_id: { ...NUMBER, readOnly: true },
      seen_at: { ...STRING, readOnly: true },
      full_name: fullName,
      contact: contact(STRING),
      note: STRING,
      role: STRING,
      initial: { ...STRING, readOnly: true },
    });
    expect(required).toEqual(['user_id', 'full_name', 'contact', 'role', 'initial']);
    expect(schemaOf(User, { ...OUTPUT, includeHidden: true }).properties.password).toEqual(STRING);
  });

  it('requires nothing under partial', () => {
    expect(judgeOf(toJsonSchema(User, { partial: true }))({ contact: {} })).toBe(true);
  });

  it.each<[m.DtoOptions, m.MappingOptions, false | undefined, false | undefined]>([
    [{}, {}, undefined, undefined],
    [{}, { strict: true }, false, false],
    [{}, { unknownKeys: 'error' }, false, undefined],
    [{ unknownKeys: 'error' }, {}, false, undefined],
    [{ unknownKeys: 'ignore' }, { unknownKeys: 'error' }, undefined, undefined],
    [{ unknownKeys: 'ignore' }, { strict: true }, false, false],
  ])('with %j under %j is closed as the mapper closes it', (own, options, input, output) => {
    const Empty = m.defineDto(class {}, {}, own);
    expect(schemaOf(Empty, options).additionalProperties).toBe(input);
    expect(schemaOf(Empty, { mapper: new Mapper(options), ...OUTPUT }).additionalProperties).toBe(output);
  });

  it('takes anything, or nothing, for a computed field', () => {
    const schema = schemaOf(
      holder(
        String,
        m.Computed(() => 'a'),
      ),
    );
    expect([schema.properties, schema.required]).toEqual([{ value: { 'x-computed': true } }, undefined]);
  });

  it('takes examples as data, and spells dates as their field does', () => {
    const examplesOf = (...parts: Parameters<typeof holder>) => (fieldSchema(parts) as m.JsonSchema).examples;
    const cents = m.CastWith({ cast: (n: number) => n / 100, uncast: (n) => n * 100 });
    expect(examplesOf(Number, cents, Describe({ examples: [250] }))).toEqual([250]);
    expect(examplesOf(t.date({ format: 'seconds' }), Describe({ examples: [new Date(5000), 6] }))).toEqual([5, 6]);
  });

  it('has inherited names as ordinary keys', () => {
    const Odd = m.defineDto(class {}, { a: [Field(String), MapFrom('__proto__.constructor')] });
    expect(JSON.stringify(schemaOf(Odd).properties)).toBe(
      '{"__proto__":{"type":"object","properties":{"constructor":{"type":"string"}},"required":["constructor"]}}',
    );
  });

  it('is wrapped only as the outermost output', () => {
    const Wrapped = m.defineDto(class Wrapped {}, { a: [Field(String)] }, { wrap: 'data' });
    const bare = { title: 'Wrapped', type: 'object', properties: { a: STRING }, required: ['a'] };
    expect(schemaOf(Wrapped, OUTPUT)).toEqual({ type: 'object', properties: { data: bare }, required: ['data'] });
    expect(schemaOf(Wrapped)).toEqual(bare);
    expect(schemaOf(Wrapped, { ...OUTPUT, wrap: false })).toEqual(bare);
    expect(schemaOf(t.array(Wrapped), OUTPUT).$defs).toEqual({ Wrapped: bare });
  });

  it.each([
    [Address, { type: 'object', properties: { city: STRING, zip: STRING }, required: ['city', 'zip'] }],
    [t.record(String), { 'x-merged': 'dictionary', type: 'object', properties: { zip: STRING }, required: ['zip'] }],
  ])('describes a field that is written into another', (type, expected) => {
    const Both = m.defineDto(class {}, { to: [Field(type)], zip: [Field(String), m.MapTo('to.zip')] });
    expect(schemaOf(Both, OUTPUT).properties).toEqual({ to: expected });
  });

  it('gives a schema that shares nothing with the class', () => {
    const Tags = holder(t.array(t.enum(['a', 'b'])), Default(['a']));
    const { value } = schemaOf(Tags).properties;
    value.default.push('b');
    value.items.enum.pop();
    expect(schemaOf(Tags).properties.value).toEqual({
      type: 'array',
      items: { ...STRING, enum: ['a', 'b'] },
      default: ['a'],
    });
  });

  it('may come from class-validator', () => {
    class Signup {
      @IsEmail() @Expose({ name: 'mail' }) email!: string;
      @IsOptional() @IsInt() @Min(18) age?: number;
      @Transform(({ value }) => value.trim(), { toClassOnly: true }) @IsEmail() backup!: string;
      @Exclude({ toPlainOnly: true }) @IsInt() pin!: number;
    }
    const options = { mapper: new Mapper({ plugins: [compat()] }), strict: true };
    const { properties, required } = schemaOf(Signup, options);
    expect(properties.mail).toEqual({ ...STRING, format: 'email' });
    expect(properties.age).toEqual({ ...INT, type: ['integer', 'null'], minimum: 18 });
    expect(properties.backup).toEqual({
      ...STRING,
      'x-asserts': [{ code: expect.stringMatching(/email/i) }],
      'x-filters': ['transform'],
    });
    expect(required).toEqual(['mail', 'backup', 'pin']);
    const output = schemaOf(Signup, { ...options, ...OUTPUT });
    expect([Object.keys(output.properties), output.additionalProperties]).toEqual([
      ['mail', 'age', 'backup'],
      undefined,
    ]);
  });
});

describe('defaults', () => {
  const cents = { cast: (n: number) => n / 100, uncast: (n: number) => n * 100, schema: NUMBER };

  it.each<[string, Parameters<typeof holder>, unknown]>([
    ['a bigint', [BigInt, Default(5n)], '5'],
    ['a date', [t.dateTime({ format: 'date' }), Default(DateTime.utc(2020, 1, 2))], '2020-01-02'],
    ['a set', [t.set(BigInt), Default(new Set([1n]))], ['1']],
    ['a map', [t.map(t.int, BigInt), Default(new Map([[1, 2n]]))], { 1: '2' }],
    ['an object', [t.object({ a: BigInt }), Default({ a: 1n })], { a: '1' }],
    ['null', [t.nullable(String), Default(null)], null],
    ['a cast value', [Number, m.CastWith(cents), Default(2)], 200],
    ['a value that its filter keeps', [Number, m.Clamp(1, 9), Default(2)], 2],
  ])('%s is given as it would be sent', (_, parts, expected) => {
    expect((fieldSchema(parts) as m.JsonSchema).default).toEqual(expected);
  });

  it('are only noted if they vary, are secret, or have no known input', () => {
    let count = 0;
    class Varying {
      @Field() at: Date = new Date();
      @Field(t.date({ format: 'dd/MM/yyyy' })) day = new Date();
      @Field() millis: number = Date.now();
      @Field() seconds: number = Math.floor(Date.now() / 1000);
      @Field() text: string = new Date().toISOString();
      @Field() id: string = randomUUID();
      @Field() serial: number = count++;
      @Default(() => 'a') made!: string;
      @Hidden() key: string = 'secret';
      @Field() address: Address = new Address();
      @m.Scale(100) scaled: number = 5;
      @m.CastWith(Number) oneWay: number = 5;
    }
    const properties = Object.values<m.JsonSchema>(schemaOf(Varying).properties);
    expect(properties.map((schema) => [schema.default, schema['x-has-default']])).toEqual(
      Array(12).fill([undefined, true]),
    );
  });

  it('fit the output even if they break the rules', () => {
    expect(fieldSchema([String, m.Email(), Default('')], OUTPUT)).toEqual({
      anyOf: [{ ...STRING, format: 'email' }, { const: '' }],
    });
  });
});

describe('definitions', () => {
  class Tree {
    @ArrayOf(() => Tree) children!: Tree[];
  }

  it('hold a root that holds itself', () => {
    const tree = {
      title: 'Tree',
      type: 'object',
      properties: { children: { type: 'array', items: { $ref: '#/$defs/Tree' } } },
      required: ['children'],
    };
    expect(schemaOf(Tree)).toEqual({ ...tree, $defs: { Tree: tree } });
  });

  it('hold a type that holds itself and is no class', () => {
    const Nested: m.Type = t.union(
      Number,
      t.array(() => Nested),
    );
    const nested = { anyOf: [NUMBER, { type: 'array', items: { $ref: '#/$defs/Recursive' } }] };
    expect(schemaOf(Nested)).toEqual({ ...nested, $defs: { Recursive: nested } });
    const fits = judgeOf(toJsonSchema(holder(Nested, m.Nullable(), m.Positive())));
    expect([null, 1, -1, [[-1]], [null]].map((value) => fits({ value }))).toEqual([true, true, false, true, false]);
  });

  it('get names of their own that a reference can hold', () => {
    const names = ['Item', 'Item', 'Item2', 'Page<a/b~c>', 'Заказ', '__proto__'];
    const classes = names.map((name, i) => m.defineDto(class {}, { a: [Field(t.literal(i))] }, { name }));
    const schema = schemaOf(t.tuple(...classes));
    expect(Object.keys(schema.$defs)).toEqual(['Item', 'Item3', 'Item2', 'Page_a_b_c', 'Schema', '__proto__']);
    expect(Object.values<m.JsonSchema>(schema.$defs).map(({ title }) => title)).toEqual(names);
    expect(judgeOf(schema)(names.map((_, a) => ({ a })))).toBe(true);
  });

  it('keep a class apart from its copy with overrides', () => {
    const schema = schemaOf(t.object({ a: Address, b: Address }), { overrides: { 'b.city': { optional: true } } });
    expect(schema.properties).toEqual({ a: ADDRESS, b: { $ref: '#/$defs/Address2' } });
    expect([schema.$defs.Address.required, schema.$defs.Address2.required]).toEqual([['city'], undefined]);
  });
});

describe('tagged unions', () => {
  @Describe({ description: 'Any pet.' })
  @Dto({ discriminator: { key: 'kind', types: () => ({ cat: Cat, dog: Dog, hound: Dog }) } })
  class Pet {}
  class Cat extends Pet {}
  class Dog extends Pet {}

  it('require the tag that the classes do not declare', () => {
    const member = (title: string, kind: object) => ({
      title,
      type: 'object',
      properties: { kind: { ...STRING, ...kind } },
      required: ['kind'],
    });
    expect(schemaOf(Pet)).toEqual({
      title: 'Pet',
      description: 'Any pet.',
      oneOf: [{ $ref: '#/$defs/Cat' }, { $ref: '#/$defs/Dog' }],
      $defs: { Cat: member('Cat', { const: 'cat' }), Dog: member('Dog', { enum: ['dog', 'hound'] }) },
    });
    expect(schemaOf(Pet, OUTPUT).$defs.Dog).toEqual(member('Dog', { const: 'dog' }));
  });

  it('have a discriminator for OpenAPI', () => {
    const mapping = { cat: 'Cat', dog: 'Dog', hound: 'Dog' };
    expect(schemaOf(Pet, { target: 'openapi-3.0' }).discriminator).toEqual({ propertyName: 'kind', mapping });
  });

  it('give a declared tag its type, and a second definition to a class that is also used alone', () => {
    const V1 = m.defineDto(class V1 {}, { version: [Field(t.int), MapFrom('meta.version')] });
    const { $defs } = schemaOf(t.tuple(t.tagged('version', { 1: V1 }), V1));
    expect($defs.TaggedV1.properties.meta.properties.version).toEqual({ ...NUMBER, const: 1 });
    expect($defs.V1.properties.meta.properties.version).toEqual(INT);
  });

  it('let members overlap on output if the tag is hidden', () => {
    const [A, B] = [class A {}, class B {}].map((one) => m.defineDto(one, { kind: [Field(String), Hidden()] }));
    expect(schemaOf(t.tagged('kind', { a: A!, b: B! }), OUTPUT).anyOf).toEqual([
      { $ref: '#/$defs/A' },
      { $ref: '#/$defs/B' },
    ]);
  });
});

describe('targets', () => {
  const ref = { $ref: '#/definitions/Address' };
  const nothing = { type: 'string', nullable: true, enum: [null] };
  const bounds = { type: 'array', minItems: 2, maxItems: 2 };
  const ruled = (schema: m.JsonSchema): Parameters<typeof holder> => [String, m.Assert(() => true, { schema })];
  const conditional = { not: { if: { minLength: 1 }, then: { pattern: 'a' } } };

  it.each<[string, Parameters<typeof holder>, object, object]>([
    [
      'a nullable enum',
      [t.nullable(t.enum(['a', 'b']))],
      { type: ['string', 'null'], enum: ['a', 'b', null] },
      { ...STRING, nullable: true, enum: ['a', 'b', null] },
    ],
    ['a nullable class', [t.nullable(Address)], { anyOf: [ref, { type: 'null' }] }, { anyOf: [ref, nothing] }],
    [
      'words beside a reference',
      [Address, Describe({ description: 'Home.' })],
      { allOf: [ref], description: 'Home.' },
      { allOf: [ref], description: 'Home.' },
    ],
    ['a literal', [t.literal('a')], { ...STRING, const: 'a' }, { ...STRING, enum: ['a'] }],
    [
      'a tuple',
      [t.tuple(String, Number)],
      { ...bounds, items: [STRING, NUMBER] },
      { ...bounds, items: { anyOf: [STRING, NUMBER] }, 'x-prefixItems': [STRING, NUMBER] },
    ],
    [
      'an exclusive bound',
      [t.int, m.Positive()],
      { ...INT, exclusiveMinimum: 0 },
      { ...INT, minimum: 0, exclusiveMinimum: true },
    ],
    [
      'examples',
      [BigInt, Describe({ examples: [1n, 2n] })],
      expect.objectContaining({ examples: ['1', '2'] }),
      expect.objectContaining({ example: '1', 'x-examples': ['1', '2'] }),
    ],
    [
      'a negated keyword that one lacks',
      ruled(conditional),
      { ...STRING, ...conditional },
      { ...STRING, 'x-not': { 'x-if': { minLength: 1 }, 'x-then': { pattern: 'a' } } },
    ],
  ])('%s in draft-07 and openapi-3.0', (_, parts, draft7, openApi) => {
    expect(fieldSchema(parts, { target: 'draft-07' })).toEqual(draft7);
    expect(fieldSchema(parts, { target: 'openapi-3.0' })).toEqual(openApi);
  });

  it('name their meta-schema, if they have one', () => {
    expect(toJsonSchema(String, { target: 'draft-07' }).$schema).toBe('http://json-schema.org/draft-07/schema#');
    expect(toJsonSchema(String, { target: 'openapi-3.0' })).toEqual(STRING);
  });

  it.each([
    [{ target: 'draft-04' }, 'The option target must be one of draft-2020-12, draft-07, openapi-3.0, openapi-3.1.'],
    [{ io: 'both' }, 'The option io must be one of input, output.'],
  ])('refuse %j', (options, message) => {
    expect(definitionError(() => toJsonSchema(Address, options as never)).message).toBe(message);
  });
});

describe('a codec as a Standard JSON Schema', () => {
  const Order = t.object({ to: Address });

  it('gives both forms, with the options that it was bound to', () => {
    const options = { strict: true, wrap: 'order' };
    const codec: StandardJSONSchemaV1 = mapper.for(Order, options);
    const { input, output } = codec['~standard'].jsonSchema;
    expect(input({ target: 'draft-07' })).toEqual(toJsonSchema(Order, { ...options, target: 'draft-07' }));
    expect(output({ target: 'draft-2020-12' })).toEqual(toJsonSchema(Order, { ...options, ...OUTPUT }));
    expect(definitionError(() => input({ target: 'draft-04' })).message).toMatch('must be one of');
  });

  it('names the forms of a class apart for OpenAPI', () => {
    const { input, output } = mapper.for(Order)['~standard'].jsonSchema;
    const names = [input, output].map((convert) =>
      Object.keys(convert({ target: 'openapi-3.0' }).definitions as object),
    );
    expect(names).toEqual([['AddressInput'], ['Address']]);
  });
});
