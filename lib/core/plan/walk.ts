import type { Kind } from '../values/kinds';
import type { FieldPlan, HookedNode, Node, ObjectNode, TaggedNode } from './nodes';

export function children(node: Node): Iterable<Node> {
  switch (node.kind) {
    case 'custom':
      return node.from ? [node.from, node.result] : [node.result];
    case 'nullable':
    case 'ruled':
    case 'hooked':
      return [node.inner];
    case 'list':
      return [node.item];
    case 'tuple':
      return node.items;
    case 'dictionary':
      return [node.key, node.value];
    case 'union':
      return node.members;
    case 'tagged':
      return [...node.members.values(), ...node.others.values(), ...(node.isNested ? [node.base!] : [])];
    case 'object':
      return [...node.fields, ...(node.rest ? [node.rest] : [])].map((field) => field.node);
    default:
      return [];
  }
}

/** Makes a cached question: is this node, or any below it, one for which `test` holds? */
export function anywhere(test: (node: Node) => boolean): (root: Node) => boolean {
  const answers = new WeakMap<Node, boolean>();
  return (root) => {
    if (root.kind === 'scalar') return test(root);
    const known = answers.get(root);
    if (known !== undefined) return known;
    const reached = new Set<Node>([root]);
    for (const node of reached) {
      const answer = answers.get(node);
      if (answer ?? test(node)) {
        answers.set(root, true);
        return true;
      }
      if (answer === undefined) for (const child of children(node)) reached.add(child);
    }
    for (const node of reached) if (node.kind !== 'scalar') answers.set(node, false);
    return false;
  };
}

export const isAsync = /* @__PURE__ */ anywhere((node) =>
  node.kind === 'hooked'
    ? node.hooks.listed.some((rule) => rule.async)
    : node.kind === 'ruled' && node.steps.some((step) => step.role === 'chain' && step.timing === 'async'),
);

/** Whether a value of this node may differ from what was sent by more than its spelling. */
export const isRewritten = /* @__PURE__ */ anywhere((node) =>
  node.kind === 'ruled'
    ? node.raw.length > 0 || node.standIn !== undefined || node.steps.some((step) => step.role === 'filter')
    : node.kind === 'custom' || node.kind === 'hooked',
);

/** The node without its rules, its hooks and its `null`. */
export function coreOf(node: Node): Node {
  return 'inner' in node ? coreOf(node.inner) : node;
}

/** The hooks of a field lie just below its rules. */
export function hookedIn(node: Node): HookedNode | undefined {
  return node.kind === 'ruled' ? hookedIn(node.inner) : node.kind === 'hooked' ? node : undefined;
}

/** The objects that a value of this node may turn out to be. */
export function objectsOf(node: Node): ObjectNode[] {
  const core = coreOf(node);
  if (core.kind === 'union' || core.kind === 'tagged') return [...new Set(children(core))].flatMap(objectsOf);
  return core.kind === 'object' ? [core] : [];
}

/** The field in which a member of a tagged union holds that union's tag. */
export function tagFieldOf(member: Node, { name }: Pick<TaggedNode, 'name'>): FieldPlan {
  const object = member.kind === 'tagged' ? member.base! : (member as ObjectNode);
  return object.fields.find(({ tag }) => tag?.name === name)!;
}

/** The node of the class that this node stands for, which for a polymorphic class is its base. */
export function classNodeOf(node: Node): ObjectNode | undefined {
  return node.kind === 'tagged' ? node.base : node.kind === 'object' && node.class ? node : undefined;
}

export function allowsNull(node: Node): boolean {
  if (node.kind === 'ruled' || node.kind === 'hooked') return allowsNull(node.inner);
  if (node.kind === 'union') return node.members.some(allowsNull);
  return node.kind === 'nullable' || node.kind === 'unknown' || (node.kind === 'scalar' && node.scalar.is(null));
}

/** The kinds of value that a node gives, `null` aside; `undefined` if it may give any. */
export function kindsOf(node: Node): readonly Kind[] | undefined {
  switch (node.kind) {
    case 'scalar':
      return node.scalar.kinds;
    case 'unknown':
      return undefined;
    case 'custom':
      return kindsOf(node.output);
    case 'nullable':
    case 'ruled':
    case 'hooked':
      return kindsOf(node.inner);
    case 'list':
      return [node.container];
    case 'tuple':
      return ['array'];
    case 'dictionary':
      return [node.container === 'map' ? 'map' : 'object'];
    case 'union': {
      const kinds = node.members.map(kindsOf);
      return kinds.includes(undefined) ? undefined : [...new Set(kinds.flatMap((some) => some ?? []))];
    }
    default:
      return ['object'];
  }
}

/** What the node expects of the input, as in "must be an integer". */
export function expectation(node: Node): string {
  const core = coreOf(node);
  switch (core.kind) {
    case 'scalar':
      return core.scalar.values?.map((value) => JSON.stringify(value)).join(' or ') ?? core.scalar.name;
    case 'list':
    case 'tuple':
      return 'array';
    case 'union':
      return [...new Set(core.members.map(expectation))].join(' or ');
    case 'custom':
      return core.from ? expectation(core.from) : 'value';
    case 'unknown':
      return 'value';
    default:
      return 'object';
  }
}

/** A short name for reports: `User`, `User[]`, `string`. */
export function nameOf(node: Node, levels = 3): string {
  const core = coreOf(node);
  if (core.kind === 'object' && core.role === 'page')
    return `${nameOf(core.fields[0]!.node, levels).replace(/\[\]$/, '')}Page`;
  if (core.kind === 'object') return core.name;
  if (core.kind === 'list' && levels > 0) return `${nameOf(core.item, levels - 1)}[]`;
  if (core.kind === 'tagged')
    return core.base?.name ?? [...new Set(core.members.values())].map((member) => nameOf(member)).join(' | ');
  return core.kind === 'scalar' ? core.scalar.name : core.kind;
}

/** The field's default as it was declared, which may be the function that makes it. */
export function defaultOf({ fallback, initial }: FieldPlan): unknown {
  return fallback ? fallback.value : initial;
}

export function hasDefault(field: FieldPlan): boolean {
  return defaultOf(field) !== undefined || field.hasOwnDefault;
}

/** `@Required` promises that a field is written, and so does a getter of a known type. */
export function isPromised({ optional, storage, node }: FieldPlan): boolean {
  return !(optional ?? (storage !== 'derived' || node.kind === 'unknown'));
}

/** Whether schemas refer to the node by a name. */
export function isNamed(node: Node): boolean {
  return classNodeOf(node) !== undefined || (node.kind === 'object' && node.role === 'page');
}

/** Whether a `t.patch` is in it. */
export const holdsPatch = /* @__PURE__ */ anywhere((node) => node.kind === 'object' && node.role === 'patch');
