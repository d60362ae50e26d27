// What asserts and filters mean for a schema. A keyword is only written where it is sure to be true of the wire value.
import type { JsonSchema } from '../convert/scalar';
import { takesContext, type AssertRule, type FilterRule } from '../metadata/rule';
import type { Node, RuledNode } from '../plan/nodes';
import { coreOf, kindsOf } from '../plan/walk';
import { isOfKind, type Kind } from '../values/kinds';
import { both, defined, either, isEmpty, jsonCopy } from './combine';
import type { Io } from './form';

/** An assert, and the filters that stand between it and the wire. */
interface Claim {
  readonly rule: AssertRule;
  readonly between: readonly FilterRule[];
}

/** The rules of the nodes above, on their way down to each member of a union. */
export interface Rules {
  readonly claims: readonly Claim[];
  /** The filters between the type and the wire. */
  readonly filters: readonly FilterRule[];
}

export const NO_RULES: Rules = { claims: [], filters: [] };

/** The filters that change a value between the wire and its last assert, or between its conversion and the wire. */
export function filtersOf(node: RuledNode, io: Io): FilterRule[] {
  const steps = node.steps.filter((step) => step.role === 'filter');
  return io === 'input' ? [...node.raw, ...steps] : [...steps, ...node.output];
}

export function rulesBelow(node: RuledNode, above: Rules, io: Io): Rules {
  const isInput = io === 'input';
  const own = node.steps.flatMap((step, i) => {
    const steps = isInput ? node.steps.slice(0, i) : node.steps.slice(i);
    const between = [...filtersOf({ ...node, steps }, io), ...above.filters];
    return step.role === 'chain' ? step.asserts.map((rule) => ({ rule, between })) : [];
  });
  const passed = isInput ? filtersOf(node, io) : node.output;
  const outer = above.claims.map(({ rule, between }) => ({ rule, between: [...between, ...passed] }));
  return { claims: [...own, ...outer], filters: [...above.filters, ...(isInput ? node.raw : filtersOf(node, io))] };
}

function isUnconditional(rule: AssertRule): boolean {
  return !rule.when && !rule.refs && !rule.async;
}

/** Whether an assert that needs nothing but the value refuses it. */
export function refuses({ claims }: Rules, value: unknown): boolean {
  return claims.some(({ rule }) => {
    const sees =
      value === undefined ? rule.sees === 'missing' : value === null ? rule.sees : isOfKind(value, rule.kinds);
    return sees && isUnconditional(rule) && !takesContext(rule.test) && !rule.test(value, undefined!);
  });
}

/** Whether the filter may change a value of this kind, which is sent as the schema says. */
export function touches({ kinds, raw }: FilterRule, kind: Kind | undefined, { type }: JsonSchema): boolean {
  return !kinds || !kind || kinds.includes(kind) || (raw && kinds.includes(type as Kind));
}

/** Adds each assert's keywords, or else a note under `x-asserts`. `isDirect` says that the asserts see what is sent. */
export function withAsserts(
  base: JsonSchema,
  kind: Kind | undefined,
  { claims }: Rules,
  isDirect: boolean,
): JsonSchema {
  let schema = base;
  const notes: JsonSchema[] = [];
  for (const { rule, between } of claims) {
    if (kind && rule.kinds && !rule.kinds.includes(kind)) continue;
    const isSure = isDirect && isUnconditional(rule) && !between.some((filter) => touches(filter, kind, base));
    const keywords = isSure && (kind ?? !rule.kinds) ? rule.schema?.(kind) : undefined;
    if (keywords) schema = both(schema, jsonCopy(keywords));
    if (keywords && !(rule.sees && takesContext(rule.test))) continue;
    const { code, params } = rule.fault;
    const conditional = rule.when && true;
    notes.push(
      jsonCopy({ code, params: isEmpty(params) ? undefined : params, conditional, async: rule.async || undefined }),
    );
  }
  return notes.length > 0 ? { ...schema, 'x-asserts': notes } : schema;
}

const WIRE_TYPES: Partial<Record<string, string>> = {
  set: 'array',
  map: 'object',
  bigint: 'string',
  date: 'string',
  duration: 'string',
};

/** Any value of this kind, as it is written. */
export function anyOfKind(kind: Kind | 'unknown'): JsonSchema {
  return kind === 'unknown' ? {} : { type: WIRE_TYPES[kind] ?? kind };
}

/** The input that a raw filter may turn into a value of the inner type, though it is none itself. */
export function repairable({ kinds, gives, name }: FilterRule, inner: Node): JsonSchema[] {
  const core = coreOf(inner);
  if (!gives && core.kind === 'scalar' && !core.scalar.values) return [];
  const held = kindsOf(inner)?.map((kind) => anyOfKind(kind).type);
  const taken = (kinds ?? ['unknown' as const]).map(anyOfKind);
  const forms = taken.filter(({ type }) => gives ?? (!type || held?.includes(type)));
  return forms.length > 0 ? [defined({ ...either(forms), 'x-before-filter': name })] : [];
}
