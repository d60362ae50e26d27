import type { AssertRule, FilterRule, Rule } from '../declare/rule';
import { isDecimalText } from '../scalars/decimal';
import type { Kind } from '../values/kinds';
import type { Builder } from './builder';
import { scalarFromColumn } from './columns';
import { UNKNOWN, type Chain, type Node, type RuledNode, type Step } from './nodes';
import { isActive, isLenient } from './options';
import { coreOf, expectation, kindsOf } from './walk';
import { rulesOnceWritten } from './written';

/** Whether the rule decides if its field may be missing, as `RequiredIf` does. */
export function judgesMissing(rule: Rule): boolean {
  return rule.role === 'chain' ? rule.asserts.some(judgesMissing) : rule.role === 'assert' && rule.sees === 'missing';
}

/** Puts `null` below the rules, so that raw filters can produce it and asserts can judge it. */
export function orNull(node: Node): Node {
  if (node.kind === 'ruled' || node.kind === 'hooked') return { ...node, inner: orNull(node.inner) };
  return node.kind === 'nullable' ? node : { kind: 'nullable', inner: node };
}

function timingOf(asserts: readonly AssertRule[]): Chain['timing'] {
  if (asserts.some((rule) => rule.async)) return 'async';
  if (asserts.some((rule) => rule.refs?.some((reference) => reference.fromRoot))) return 'root';
  return asserts.some((rule) => rule.refs ?? rule.when) ? 'object' : 'now';
}

/** The cheap start of a chain is split from its async rest, so that it also guards the value's other async rules. */
function chainsOf(asserts: readonly AssertRule[]): Chain[] {
  const cut = asserts.findIndex((rule) => rule.async);
  return (cut > 0 ? [asserts.slice(0, cut), asserts.slice(cut)] : [asserts])
    .filter((part) => part.length > 0)
    .map((part) => ({ role: 'chain', asserts: part, timing: timingOf(part) }));
}

function withItemRules(node: Node, rules: readonly Rule[], where: string, builder: Builder): Node {
  const ruled = (item: Node): Node => withRules(item, rules, where, builder);
  switch (node.kind) {
    case 'custom':
      return {
        ...node,
        result: withItemRules(node.result, rules, where, builder),
        output: withItemRules(node.output, rules, where, builder),
      };
    case 'nullable':
    case 'ruled':
    case 'hooked':
      return { ...node, inner: withItemRules(node.inner, rules, where, builder) };
    case 'list':
      return { ...node, item: ruled(node.item) };
    case 'tuple':
      return { ...node, items: node.items.map(ruled) };
    case 'dictionary':
      return { ...node, value: ruled(node.value) };
    default:
      builder.mistake(where, 'Each() needs a list, set, record or map. Name the type, as in @ArrayOf(String).');
      return node;
  }
}

function isScalarKind(kind: Kind): boolean {
  return !['array', 'set', 'map', 'object'].includes(kind);
}

/** A rule that could never apply is a mistake, not a rule to skip. */
function checkKinds(node: RuledNode, where: string, builder: Builder): void {
  const kinds = kindsOf(node.inner);
  if (!kinds) return;
  const holds = `this field holds ${kinds.join(' or ')} values`;
  const advice = kinds.every(isScalarKind) ? '' : ' To apply it to the items, wrap it in Each().';
  const rules = [...node.steps, ...node.output.filter((filter) => !filter.raw)];
  for (const rule of rules.flatMap((step): readonly (AssertRule | FilterRule)[] =>
    step.role === 'chain' ? step.asserts : [step],
  )) {
    if (!rule.kinds || rule.kinds.some((kind) => kinds.includes(kind))) continue;
    builder.mistake(
      where,
      `the ${rule.role} ${rule.name} is for ${rule.kinds.join(' or ')} values, but ${holds}.${advice}`,
    );
  }

  const last = node.raw.at(-1);
  if (!last || coreOf(node).kind === 'custom') return;
  const given = last.gives ? [last.gives] : last.kinds;
  const isScalar = kinds.some(isScalarKind);
  const converts = (kind: Kind | 'unknown'): boolean => {
    if (kind === 'unknown' || kinds.includes(kind)) return true;
    // A filter that is there to make a certain kind would be undone by a conversion to another.
    return isScalarKind(kind) ? isScalar && !last.gives : !kinds.every(isScalarKind);
  };
  if (given && !given.some(converts) && !node.raw.some((filter) => filter !== last && filter.gives)) {
    const fix = last.gives && isScalar ? " Change its type, or pass { on: 'output' }." : advice;
    builder.mistake(where, `the filter ${last.name} gives ${given.join(' or ')} values, but ${holds}.${fix}`);
  }
}

/** A misspelt fallback would otherwise only show when bad input comes. */
function checkStandIn(node: RuledNode, where: string, builder: Builder): void {
  const [core, { value }] = [coreOf(node), node.standIn!];
  if (core.kind !== 'scalar' || value === null || value === undefined || typeof value === 'function') return;
  if (scalarFromColumn(core, value, { zone: 'UTC' }) === undefined)
    builder.mistake(where, `its Fallback is not of its type: ${expectation(core)}.`);
}

function holdsDecimal(node: Node): boolean {
  const core = coreOf(node);
  if (core.kind === 'union') return core.members.some(holdsDecimal);
  return core.kind === 'custom' ? holdsDecimal(core.result) : core.kind === 'scalar' && core.scalar.name === 'decimal';
}

/** A decimal is text, which a rule for numbers would pass over. No keyword of a schema can compare it. */
function forDecimalsIn(node: Node, rule: AssertRule): AssertRule {
  const { exact, test, schema, kinds = [] } = rule;
  if (!exact || !holdsDecimal(node)) return rule;
  return {
    ...rule,
    kinds: [...kinds, 'string'],
    test: (value, ctx) => (typeof value === 'string' ? !isDecimalText(value) || exact(value) : test(value, ctx)),
    schema: (kind) => (kind === 'string' ? undefined : schema?.(kind)),
  };
}

/** The node with these rules after any that it has. Rules that the options turn off are left out. */
export function withRules(node: Node, given: readonly Rule[], where: string, builder: Builder): Node {
  const { options } = builder;
  const rules = options.view === 'written' ? rulesOnceWritten(given, options) : given;
  if (!rules) return UNKNOWN;
  const raw: FilterRule[] = [];
  const steps: Step[] = [];
  const output: FilterRule[] = [];
  let inner = node;
  let standIn: RuledNode['standIn'];
  for (const rule of rules) {
    if (rule.role === 'each') {
      inner = withItemRules(inner, rule.rules, where, builder);
    } else if (rule.role === 'fallback') {
      if (isLenient(options)) standIn = rule;
    } else if (rule.role !== 'filter') {
      const asserts = (rule.role === 'chain' ? rule.asserts : [rule]).map((one) => forDecimalsIn(node, one));
      if (options.validate) steps.push(...chainsOf(asserts.filter(({ groups }) => isActive(groups, options))));
    } else if (options.view === 'wire' && isActive(rule.groups, options)) {
      if (rule.on !== 'output') (rule.raw ? raw : steps).push(rule);
      if (rule.on !== 'input') output.push(rule);
    }
  }
  if (raw.length + steps.length + output.length === 0 && !standIn) return inner;

  const earlier = inner.kind === 'ruled' ? inner : undefined;
  const ruled: RuledNode = {
    kind: 'ruled',
    inner: earlier?.inner ?? inner,
    standIn: standIn ?? earlier?.standIn,
    raw: earlier?.raw.concat(raw) ?? raw,
    steps: earlier?.steps.concat(steps) ?? steps,
    output: earlier?.output.concat(output) ?? output,
  };
  builder.later(() => checkKinds(ruled, where, builder));
  if (standIn) builder.later(() => checkStandIn(ruled, where, builder));
  return ruled;
}

/** For a value that has been filtered already. */
export function assertsOnly(node: RuledNode): RuledNode {
  return { ...node, standIn: undefined, raw: [], steps: node.steps.filter((step) => step.role === 'chain') };
}

/** For a value that has passed all of these rules once. An assert that came before a filter saw another value. */
export function assertsAgain(node: RuledNode): RuledNode {
  const lastFilter = node.steps.findLastIndex((step) => step.role === 'filter');
  const runsAgain = (step: Step, i: number): boolean =>
    step.role === 'chain' && (readsOtherFields(step) || (i > lastFilter && step.timing !== 'async'));
  return { ...node, standIn: undefined, raw: [], steps: node.steps.filter(runsAgain) };
}

/** An async rule about the value alone, such as that a name is free, was asked when the value was set. */
export function readsOtherFields({ timing, asserts }: Chain): boolean {
  return timing !== 'now' && asserts.some((rule) => rule.refs ?? rule.when);
}
