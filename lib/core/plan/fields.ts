// For each use of a class: the fields that take part, and how. This is where hidden, read-only, immutable, `@Rest` and
// accessors get their meaning. The engine and every other back end follow these lists.
import { converting } from '../errors/callbacks';
import { startsWith, type Path, type Segment } from '../errors/path';
import { backingOf, lending } from '../values/accessors';
import { getKey, isInherited } from '../values/keys';
import { lineage } from '../values/kinds';
import { asTyped, hasRawColumn, rowAs, type WriteCall } from './columns';
import { declares, keyTree } from './keys';
import { isExactly } from './membership';
import type { FieldPlan, KeyTree, ObjectNode, TaggedNode } from './nodes';
import { rowAdapterOf, type RowAdapter } from './rows';
import { flatlyTagged } from './tags';
import { allowsNull, hookedIn, isPromised, objectsOf } from './walk';

/** A field that reading gives a value, from the input or by default. */
export interface ReadField extends FieldPlan {
  /** Reading reports it when it is missing. */
  readonly isDemanded: boolean;
  /** A `null` on the way to it, as in `{ "team": null }` for `team.name`, is its value. */
  readonly takesNullAbove: boolean;
  /** A `null` that is sent for it counts as missing. */
  readonly skipsNull: boolean;
  /** By a plain assignment; by one that needs care, as a setter may throw; or not at all, as for a tag. */
  readonly put: 'plain' | 'guarded' | 'none';
  /** Its default may not be of its type yet. */
  readonly convertsDefault: boolean;
}

export interface PatchField extends ReadField {
  /** Its value is part of the instance's state, and not derived from that. */
  readonly isHeld: boolean;
  /** It can be changed on an existing instance. */
  readonly isSettable: boolean;
}

export interface WrittenField extends FieldPlan {
  readonly output: Path;
  /** The value to write, or `undefined` to leave the field out. */
  readonly get: (instance: object, call: WriteCall) => unknown;
  /** The same for a value that has been read already, such as what a promise gave. */
  readonly show: (value: unknown, instance: object, call: WriteCall) => unknown;
  /** `get` does no more than read the property, if that is there, and hand it to `adapt`. */
  readonly isPlain: boolean;
  /** It is a getter, which the class lends to an object that lacks it. */
  readonly isLent: boolean;
  readonly adapt: RowAdapter | undefined;
  /** Another place to write it to, for some instances. */
  readonly otherOutput: ((instance: object) => Path | undefined) | undefined;
  readonly isSometimesHidden: boolean;
  /** It is written even though it need not be sent, and has no default. */
  readonly isPromised: boolean;
  /** The places within its value that belong to hidden fields. */
  readonly withholds: readonly Path[];
}

export interface FieldList<Field> {
  readonly fields: readonly Field[];
  /** The field that stands for the keys which no other claims. Its node is a record. */
  readonly others: Field | undefined;
  /** The keys that are not among those others. */
  readonly keys: KeyTree;
}

function perObject<T>(make: (node: ObjectNode) => T): (node: ObjectNode) => T {
  const made = new WeakMap<ObjectNode, T>();
  return (node) => made.get(node) ?? made.set(node, make(node)).get(node)!;
}

/** Every field, whatever its use, with the `@Rest` field last. */
export function allFields(node: ObjectNode): readonly FieldPlan[] {
  return node.rest ? [...node.fields, node.rest] : node.fields;
}

/** For a dotted tag that the class does not declare: the one key that it may be sent as too. */
export function flatTagOf({ tag, property }: FieldPlan): Path | undefined {
  return tag?.name === property ? tag.paths[1] : undefined;
}

function isHeld({ storage }: FieldPlan): boolean {
  return storage !== 'none' && storage !== 'derived';
}

function needsConversion({ node, fallback, initial, storage }: FieldPlan): boolean {
  const value = fallback ? fallback.value : storage === 'property' ? initial : undefined;
  return value !== undefined && value !== null && !hookedIn(node) && !isExactly(node, value);
}

function readField(field: FieldPlan, { create, role, nullAsMissing }: ObjectNode): ReadField {
  const { node, storage, property, required, input } = field;
  const isPlain = (storage === 'property' || create) && property !== '__proto__';
  // V8 is slow to add keys to a copy, and makes it a hash table, which is slow to read.
  return {
    property,
    node,
    input,
    required,
    storage,
    key: field.key,
    output: field.output,
    hiddenIf: field.hiddenIf,
    isLazy: field.isLazy,
    isSecret: field.isSecret,
    optional: field.optional,
    fallback: field.fallback,
    initial: field.initial,
    hasOwnDefault: field.hasOwnDefault,
    compute: field.compute,
    immutable: field.immutable,
    tag: field.tag,
    ignores: field.ignores,
    isUnknownKey: field.isUnknownKey,
    onlyFor: field.onlyFor,
    supplied: field.supplied,
    description: field.description,
    isDemanded: required && hookedIn(node)?.hooks.enforcesType !== false,
    takesNullAbove:
      input.length === 1 &&
      input[0]!.length > 1 &&
      !field.compute &&
      (role === 'patch' || (required && allowsNull(node))),
    skipsNull: nullAsMissing && !allowsNull(node),
    put: !isHeld(field) ? 'none' : isPlain ? 'plain' : 'guarded',
    convertsDefault: needsConversion(field),
  } satisfies ReadField & Record<keyof ReadField, unknown>;
}

export const fieldsToRead = /* @__PURE__ */ perObject((node): FieldList<ReadField> => {
  const { fields, rest } = node;
  const takesPart = (field: ReadField): boolean =>
    field.input.length > 0 ||
    field.convertsDefault ||
    Boolean(field.compute ?? field.fallback ?? field.tag ?? field.supplied);
  return {
    fields: [...fields, ...(rest?.input.length === 0 ? [rest] : [])]
      .map((one) => readField(one, node))
      .filter(takesPart),
    others: rest?.input.length ? readField(rest, node) : undefined,
    keys: keyTree(fields, rest !== undefined),
  };
});

/** A class that an adapter reads, or that is given values from elsewhere, takes an instance as it takes any data. */
export function copiesInstances({ class: owner, hooks, fields }: ObjectNode): boolean {
  return owner !== undefined && !hooks && !fields.some(({ supplied }) => supplied);
}

/** The fields that are never sent are listed too, since a change to another can make them break a rule. */
export const fieldsToPatch = /* @__PURE__ */ perObject((node): FieldList<PatchField> => {
  const patchField = (field: FieldPlan): PatchField => ({
    ...readField(field, node),
    takesNullAbove: !field.compute && allowsNull(field.node),
    isHeld: isHeld(field),
    isSettable: field.storage === 'property' || field.storage === 'setter',
  });
  const { others, keys } = fieldsToRead(node);
  return { fields: node.fields.map(patchField), others: others && patchField(others), keys };
});

/** Those that the instance has a value for, with the ones that getters derive last. */
export const fieldsToValidate = /* @__PURE__ */ perObject((node): readonly ReadField[] =>
  allFields(node)
    .filter(({ storage, isLazy }) => storage !== 'none' && !(isLazy && storage === 'derived'))
    .map((field) => readField(field, node)),
);

/** The state of an instance: what is stored in a database, assigned to a model, or kept when it is made anew. */
export function fieldsToStore(node: ObjectNode): readonly FieldPlan[] {
  return allFields(node).filter(isHeld);
}

/** An object that is written as the class, with those getters and methods of the class that it lacks. */
function lenderOf(node: ObjectNode): (instance: object, call: WriteCall) => object {
  const { class: owner, create, parameters, takesRows } = node;
  const names =
    owner && (!create || parameters) ? lineage(owner).flatMap((one) => Object.getOwnPropertyNames(one.prototype)) : [];
  const isBare = names.every((name) => name === 'constructor' || name === 'toJSON');
  // A condition may know the row by its identity, so it gets the row itself wherever that will do.
  if (takesRows) return (row, call) => (isBare && !hasRawColumn(node, row) ? row : rowAs(node, row, call));
  if (isBare) return (instance) => instance;
  return (instance) => (instance instanceof owner! ? instance : lending(owner!, instance));
}

function accessOf(
  field: FieldPlan,
  owner: ObjectNode,
): Pick<WrittenField, 'get' | 'show' | 'isPlain' | 'isLent' | 'adapt'> {
  const { property, storage, hiddenIf } = field;
  const tag = owner.role === 'patch' ? undefined : field.tag?.values[0];
  const present = hookedIn(field.node)?.hooks.present;
  const adapt = owner.takesRows ? rowAdapterOf(field) : undefined;
  const isLent = storage === 'derived' && (!owner.create || owner.parameters !== undefined);
  const lend = hiddenIf || isLent ? lenderOf(owner) : undefined;
  const show: WrittenField['show'] = (held, instance, call) => {
    const value = adapt ? adapt(held) : held;
    if (value === undefined || !hiddenIf) return value;
    const typed = owner.takesRows ? asTyped(field.node, value, call) : value;
    return hiddenIf(typed, lend!(instance, call), { context: call.context }) ? undefined : value;
  };
  const get: WrittenField['get'] = (instance, call) => {
    const holder = isLent && !(property in instance) ? lend!(instance, call) : instance;
    const held = storage === 'none' ? undefined : getKey(holder, property);
    return show(present ? converting(() => present(held, instance)) : held === undefined ? tag : held, instance, call);
  };
  return { get, show, isPlain: !(hiddenIf ?? field.tag ?? present) && !isInherited(property), isLent, adapt };
}

/** A record that is read from `meta` has got a copy of what a hidden field reads from `meta.secret`. */
function withheldIn({ input, node }: FieldPlan, hidden: readonly FieldPlan[]): Path[] {
  const paths = hidden.flatMap((field) => field.input);
  const inside = input.flatMap((start) =>
    paths
      .filter((path) => path.length > start.length && startsWith(path, start))
      .map((path) => path.slice(start.length)),
  );
  return inside.filter((path) => !declares(node, path));
}

export const fieldsToWrite = /* @__PURE__ */ perObject((node): FieldList<WrittenField> => {
  const hidden = node.fields.filter(({ output, hiddenIf }) => !output || hiddenIf);
  const writtenField = (field: FieldPlan): WrittenField => ({
    ...field,
    output: field.output!,
    ...accessOf(field, node),
    isSometimesHidden: field.hiddenIf !== undefined || field.isLazy,
    otherOutput: flatTagOf(field) && ((instance) => (flatlyTagged.has(instance) ? flatTagOf(field) : undefined)),
    isPromised: isPromised(field),
    withholds: hidden.length > 0 ? withheldIn(field, hidden) : [],
  });
  return {
    fields: node.fields.filter(({ output }) => output).map(writtenField),
    others: node.rest?.output && writtenField(node.rest),
    keys: fieldsToRead(node).keys,
  };
});

/** Whether an own key of an instance is there because its class puts it there. */
export function isOwnMember(node: ObjectNode, instance: object, key: string): boolean {
  const holdsIt = ({ property, storage }: FieldPlan): boolean =>
    storage !== 'none' && (property === key || (storage !== 'property' && backingOf(instance, property) === key));
  return allFields(node).some(holdsIt) || (node.blankKeys.includes(key) && !fieldsToRead(node).keys.has(key));
}

/** The keys that only the subclasses in a tagged union read. Data that has none of them loses nothing as its `base`. */
export function keysOfSubclasses(node: TaggedNode): Segment[] {
  const { keys } = fieldsToRead(node.base!);
  const all = objectsOf(node).flatMap((member) => [...fieldsToRead(member).keys.keys()]);
  return [...new Set(all)].filter((key) => !keys.has(key));
}
