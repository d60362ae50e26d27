import type { FieldFacts, Naming } from '../declare/facts';
import { descriptorOf, fullDeclaration } from '../declare/inherit';
import { foreignLibraryOf } from '../declare/other-libraries';
import { Type } from '../declare/type';
import type { Path } from '../errors/path';
import { isCloneable } from '../values/clone';
import { isClass, type Class } from '../values/kinds';
import type { Builder } from './builder';
import { builtInScalar, instanceTest } from './built-ins';
import { fieldType, untypedAdvice } from './field-type';
import { groupsNeeded, hide, isReadOnly } from './hidden';
import { applyStyle, styleOf } from './naming';
import { UNKNOWN, type FieldPlan, type Node } from './nodes';
import { converts } from './options';
import { judgesMissing, orNull, withRules } from './rules';
import { asWritten } from './written';

/** What a field's class says about it. */
export interface FieldSite {
  /** `User.email`, for mistakes. */
  readonly where: string;
  readonly property: string;
  readonly storage: FieldPlan['storage'];
  readonly naming: Naming | undefined;
  /** The class has a `create` function, through which even a getter can be given its value. */
  readonly created: boolean;
  readonly initial?: unknown;
}

const ANY_KEYS = /* @__PURE__ */ new Type({ kind: 'record', key: String, value: new Type(UNKNOWN) });

export function storageOf(
  target: Class | undefined,
  property: string,
  { readOnly, writableBy }: FieldFacts,
  create: unknown,
): FieldPlan['storage'] {
  const descriptor = target && descriptorOf(target, property);
  return !descriptor
    ? 'property'
    : descriptor.set
      ? 'setter'
      : create && (!readOnly || writableBy)
        ? 'getter'
        : 'derived';
}

function planCaster({ caster, type, designType, nullable }: FieldFacts, { where }: FieldSite, builder: Builder): Node {
  const custom = builder.attempt(where, caster!);
  const named = type ?? (builtInScalar(designType) && (designType as Type));
  const declared = named ? builder.nodeOf(named, where) : UNKNOWN;
  if (!custom || !converts(custom, builder.options)) return declared;
  // The class of a caster's results needs no decorators. If it has some, a result is held to them.
  const owner = !named && isClass(designType) && designType !== Object ? designType : undefined;
  const isDto = owner && fullDeclaration(owner) && !foreignLibraryOf(owner) && !builder.options.types?.has(owner);
  const [result, output] = [isDto ? builder.nodeOf(owner, where) : declared, declared].map((node) =>
    nullable ? orNull(node) : node,
  ) as [Node, Node];
  const isResult = owner && instanceTest(owner);
  const node: Node = { kind: 'custom', custom, result, output, isResult, isRegistered: false };
  return (declared.kind === 'ruled' ? declared.inner : declared).kind === 'nullable' ? orNull(node) : node;
}

function planValue(facts: FieldFacts, site: FieldSite, builder: Builder): Node {
  if (facts.caster) return planCaster(facts, site, builder);
  if (facts.rest) return builder.nodeOf(facts.type ?? ANY_KEYS, site.where);
  // What a getter returns is only written, and that can be done by looking at the value.
  if (site.storage === 'derived' && !facts.type && !builtInScalar(facts.designType)) return UNKNOWN;
  const type = fieldType(facts, site.initial);
  if (type) return builder.nodeOf(type, site.where);
  builder.mistake(site.where, untypedAdvice(facts));
  return UNKNOWN;
}

function planPaths(facts: FieldFacts, site: FieldSite, builder: Builder): Pick<FieldPlan, 'key' | 'input' | 'output'> {
  const named = (direction: 'input' | 'output'): Path => [
    builder.attempt(site.where, () => applyStyle(styleOf(site.naming, direction), site.property)) ?? site.property,
  ];
  const from = facts.from ?? [named('input')];
  const output = facts.to ?? facts.from?.[0] ?? named('output');
  const derived = site.storage === 'derived';
  const isUnsent = derived || isReadOnly(facts, builder.options);
  switch (builder.options.view) {
    case 'wire':
      return { key: from[0]!, input: isUnsent ? [] : from, output };
    case 'stored':
      return { key: output, input: derived ? [] : [output, ...from.slice(1)], output: derived ? undefined : output };
    case 'request':
      return { key: from[0]!, input: [], output: isUnsent ? undefined : from[0] };
    case 'reply':
    case 'written':
      return { key: output, input: derived ? [] : [output], output };
    case 'properties':
      return { key: [site.property], input: derived ? [] : [[site.property]], output: undefined };
  }
}

function checkFacts(facts: FieldFacts, site: FieldSite, builder: Builder): void {
  const mistake = (text: string): void => builder.mistake(site.where, text);
  if (facts.fallback && !isCloneable(facts.fallback.value)) {
    mistake(
      "its default can't be copied, so all instances would share it. Use a function: @Default(() => new Thing()).",
    );
  }
  if (facts.hidden?.some(({ when }) => when && when !== 'null' && typeof when !== 'function')) {
    mistake("the when of @Hidden must be 'null' or a function.");
  }
  if (facts.rest && (facts.from ?? facts.to ?? facts.compute)) {
    mistake('a @Rest field has no key of its own. Remove @MapFrom, @MapTo and @Computed from it.');
  }
  if (facts.rest && facts.lazy) mistake('a @Rest field has no key by which to include it. Remove @Lazy from it.');
  if (site.storage === 'derived' && !site.created && (facts.fallback ?? facts.compute ?? facts.rest)) {
    mistake("a getter can't be given a value. Add a setter, or use @Dto({ create }).");
  }
}

export function planField(facts: FieldFacts, site: FieldSite, builder: Builder): FieldPlan {
  checkFacts(facts, site, builder);
  const { property, storage, initial, where } = site;
  const { view } = builder.options;
  const { fallback, optional, readOnly = false, immutable = false, rules = [] } = facts;
  const value = planValue(facts, site, builder);
  const hasDefault = fallback !== undefined || initial !== undefined || facts.ownDefault !== undefined;
  const mayBeMissing = optional ?? (hasDefault || rules.some(judgesMissing));
  // A lazy relation of another object need not be loaded.
  const isUnloaded = facts.lazy === true && view === 'properties';
  const typed = facts.nullable ? orNull(value) : value;
  // A spread in the midst of the literal would make it several times slower, which shows in the time to first use.
  const { key, input, output } = planPaths(facts, site, builder);
  const field: FieldPlan = {
    property,
    node: withRules(facts.hooks ? { kind: 'hooked', inner: typed, hooks: facts.hooks } : typed, rules, where, builder),
    key,
    input,
    output,
    hiddenIf: undefined,
    isLazy: facts.lazy === true && view !== 'stored' && view !== 'request',
    isSecret: false,
    required: !(mayBeMissing || fallback || readOnly || facts.rest || site.storage === 'derived' || isUnloaded),
    optional,
    fallback,
    initial,
    hasOwnDefault: facts.ownDefault !== undefined,
    compute: view === 'wire' ? facts.compute : undefined,
    immutable,
    storage,
    tag: undefined,
    ignores: facts.tolerated ? [key] : [],
    onlyFor: groupsNeeded(facts, builder.options),
    supplied: undefined,
    description: facts.description,
  };
  if (view === 'reply') return asReplied(field, facts, builder);
  const shown = hide(field, facts.hidden, builder.options);
  return view === 'written' ? asWritten(shown) : shown;
}

/** The client can't know the server's groups or conditions, so a field that may be hidden may be missing. */
function asReplied(field: FieldPlan, { hidden = [] }: FieldFacts, { options }: Builder): FieldPlan {
  if (hidden.length === 0 && !field.isLazy) return field;
  const isNeverSent = hide(field, hidden, options).output === undefined;
  return { ...field, required: false, ...(isNeverSent && { input: [], output: undefined, fallback: undefined }) };
}
