// The order, declared once for each library.
const { decorate, load } = require('./library');

const STATUSES = ['pending', 'paid', 'shipped', 'cancelled'];

function classes() {
  class Address {
    street;
    city;
    zip;
    country;
  }
  class Customer {
    name;
    email;
    address;
  }
  class Line {
    sku;
    name;
    quantity;
    price;
  }
  class Order {
    id;
    status;
    createdAt;
    customer;
    lines;
    tags;
  }
  return { Address, Customer, Line, Order };
}

function mapwright() {
  const { ArrayOf, Email, Field, Length, Range, t } = load('mapwright');
  const { Address, Customer, Line, Order } = classes();
  const text = [Field(String)];
  decorate(Address, { street: text, city: text, zip: text, country: [Length({ exact: 2 })] });
  decorate(Customer, { name: [Length({ min: 1 })], email: [Email()], address: [Field(Address)] });
  decorate(Line, { sku: text, name: text, quantity: [Field(t.int), Range({ min: 1 })], price: [Range({ min: 0 })] });
  return decorate(Order, {
    id: [Field(t.int)],
    status: [Field(t.enum(STATUSES))],
    createdAt: [Field(Date)],
    customer: [Field(Customer)],
    lines: [ArrayOf(Line)],
    tags: [ArrayOf(String)],
  });
}

function classValidator() {
  load('reflect-metadata');
  const { Type } = load('class-transformer');
  const v = load('class-validator');
  const { Address, Customer, Line, Order } = classes();
  const text = [v.IsString()];
  const nested = (type) => [v.IsDefined(), v.ValidateNested(), Type(() => type)];
  decorate(Address, { street: text, city: text, zip: text, country: [v.Length(2, 2)] });
  decorate(Customer, { name: [v.MinLength(1)], email: [v.IsEmail()], address: nested(Address) });
  decorate(Line, { sku: text, name: text, quantity: [v.IsInt(), v.Min(1)], price: [v.IsNumber(), v.Min(0)] });
  return decorate(Order, {
    id: [v.IsInt()],
    status: [v.IsIn(STATUSES)],
    createdAt: [Type(() => Date), v.IsDate()],
    customer: nested(Customer),
    lines: [v.IsArray(), v.ValidateNested({ each: true }), Type(() => Line)],
    tags: [v.IsArray(), v.IsString({ each: true })],
  });
}

function zod() {
  const { z } = require('zod');
  const address = z.object({ street: z.string(), city: z.string(), zip: z.string(), country: z.string().length(2) });
  return z.object({
    id: z.int(),
    status: z.enum(STATUSES),
    createdAt: z.coerce.date(),
    customer: z.object({ name: z.string().min(1), email: z.email(), address }),
    lines: z.array(z.object({ sku: z.string(), name: z.string(), quantity: z.int().min(1), price: z.number().min(0) })),
    tags: z.array(z.string()),
  });
}

/** Without `rules` it has types alone, since sury also checks what it writes. */
function sury(rules = true) {
  const S = require('sury');
  const ruled = (schema, ...rule) => (rules ? schema.with(...rule) : schema);
  const address = { street: S.string, city: S.string, zip: S.string, country: ruled(S.string, S.length, 2) };
  return S.schema({
    id: S.integer,
    status: S.union(STATUSES),
    createdAt: S.string.with(S.to, S.date),
    customer: { name: ruled(S.string, S.minLength, 1), email: rules ? S.email : S.string, address },
    lines: S.array({
      sku: S.string,
      name: S.string,
      quantity: ruled(S.integer, S.gte, 1),
      price: ruled(S.number, S.gte, 0),
    }),
    tags: S.array(S.string),
  });
}

function valibot() {
  const v = require('valibot');
  const address = v.object({
    street: v.string(),
    city: v.string(),
    zip: v.string(),
    country: v.pipe(v.string(), v.length(2)),
  });
  const quantity = v.pipe(v.number(), v.integer(), v.minValue(1));
  return v.object({
    id: v.pipe(v.number(), v.integer()),
    status: v.picklist(STATUSES),
    createdAt: v.pipe(v.string(), v.toDate()),
    customer: v.object({ name: v.pipe(v.string(), v.minLength(1)), email: v.pipe(v.string(), v.email()), address }),
    lines: v.array(v.object({ sku: v.string(), name: v.string(), quantity, price: v.pipe(v.number(), v.minValue(0)) })),
    tags: v.array(v.string()),
  });
}

function jsonSchema() {
  const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
  const [string, integer] = [{ type: 'string' }, { type: 'integer' }];
  return object({
    id: integer,
    status: string,
    createdAt: { type: 'string', format: 'date-time' },
    customer: object({
      name: string,
      email: string,
      address: object({ street: string, city: string, zip: string, country: string }),
    }),
    lines: {
      type: 'array',
      items: object({ sku: string, name: string, quantity: integer, price: { type: 'number' } }),
    },
    tags: { type: 'array', items: string },
  });
}

const PRODUCTS = ['Green tea', 'Espresso cup', 'Café filter', 'Milk frother, steel', 'Grinder', '12" tray', 'Kettle'];

/** The nth order, as JSON text. */
function orderJson(n) {
  return JSON.stringify({
    id: 100_000 + n,
    status: STATUSES[n % 4],
    createdAt: new Date(1_770_000_000_000 + n * 987_654_321).toISOString(),
    customer: {
      name: `Customer ${n}`,
      email: `customer.${n}@example.com`,
      address: {
        street: `${n + 1} Harbour Street`,
        city: ['Oslo', 'Lisbon', 'Tallinn'][n % 3],
        zip: `${10_000 + n}`,
        country: ['NO', 'PT', 'EE'][n % 3],
      },
    },
    lines: Array.from({ length: 10 }, (_, i) => ({
      sku: `SKU-${1000 + n * 10 + i}`,
      name: PRODUCTS[(n + i) % 7],
      quantity: 1 + ((n + i) % 5),
      price: (199 + n * 37 + i * 250) / 100,
    })),
    tags: ['web', `campaign-${n % 9}`],
  });
}

module.exports = { mapwright, classValidator, zod, sury, valibot, jsonSchema, orderJson };
