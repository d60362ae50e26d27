// What a DTO holds, under the names of a model.
import type { NamingStyle } from '../../declare/facts';
import { checkDepth, type EngineSettings } from '../../engine/output';
import { allFields, fieldsToPatch, fieldsToStore, type PatchField } from '../../plan/fields';
import { objectFor } from '../../plan/membership';
import { applyStyle } from '../../plan/naming';
import type { Node, ObjectNode } from '../../plan/nodes';
import { originOf } from '../../plan/patch-values';
import { instanceNode } from '../../plan/planner';
import { coreOf } from '../../plan/walk';
import { getKey } from '../../values/keys';
import { classOf, isMap, isRecord, isSet } from '../../values/kinds';

export type Names = Readonly<Record<string, string>> | NamingStyle | undefined;

export interface Part {
  /** The model's name for it. */
  readonly name: string;
  readonly value: unknown;
  /** For a part of what `t.patch` gave: its field in the whole class. */
  readonly field: PatchField | undefined;
  readonly owner: ObjectNode | undefined;
  /** It is part of a default that takes the place of what the model holds. */
  readonly resets?: boolean;
}

export function objectOf(value: unknown, settings: EngineSettings): ObjectNode | undefined {
  return isRecord(value) ? objectFor(instanceNode(value, settings), value) : undefined;
}

/** A DTO holds its fields, but not what its getters derive. Any other object holds its own keys. */
export function partsOf(dto: object, names: Names, settings: EngineSettings): Part[] {
  const whole = originOf(dto)?.whole;
  const list = whole && fieldsToPatch(whole);
  const own = whole ? undefined : objectOf(dto, settings);
  const properties = own ? fieldsToStore(own).map(({ property }) => property) : Object.keys(dto);
  const nameOf = (property: string): string =>
    typeof names !== 'object'
      ? applyStyle(names, property)
      : Object.hasOwn(names, property)
        ? names[property]!
        : property;
  return properties
    .map((property) => ({
      name: nameOf(property),
      value: getKey(dto, property),
      field: list && [...list.fields, list.others].find((field) => field?.property === property),
      owner: whole,
    }))
    .filter(({ value }) => value !== undefined);
}

/** The parts of a default that resets an object of a model. The fields that it lacks are cleared. */
export function resettingPartsOf(dto: object, style: NamingStyle | undefined, settings: EngineSettings): Part[] {
  const own = objectOf(dto, settings);
  return (own ? fieldsToStore(own) : []).map(({ property }) => ({
    name: applyStyle(style, property),
    value: getKey(dto, property) ?? null,
    field: undefined,
    owner: undefined,
    resets: true,
  }));
}

/** The tags that a DTO stands for, under the model's names. A patch has only those that were sent. */
export function tagsOf(own: ObjectNode | undefined, style: NamingStyle | undefined): [name: string, tag: string][] {
  const fields = own && own.role !== 'patch' ? own.fields : [];
  return fields.flatMap(({ property, tag }) =>
    tag?.values[0] === undefined ? [] : [[applyStyle(style, property), tag.values[0]]],
  );
}

/**
 * The value as plain data. An instance would be stored through its `toJSON`, which leaves out hidden fields and tags.
 * `node` is its type, where that is known.
 */
export function dataOf(
  value: unknown,
  node: Node | undefined,
  style: NamingStyle | undefined,
  settings: EngineSettings,
  depth: number,
): unknown {
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? `${value}` : value;
  checkDepth(settings, depth);
  const core = node && coreOf(node);
  const itemNode = core?.kind === 'list' ? core.item : core?.kind === 'dictionary' ? core.value : undefined;
  const convert = (item: unknown, type = itemNode): unknown => dataOf(item, type, style, settings, depth + 1);
  if (Array.isArray(value) || isSet(value)) return [...(value as unknown[])].map((item) => convert(item));
  const own = objectOf(value, settings);
  if (!own && !originOf(value)) {
    const entries = isMap(value) ? [...value] : classOf(value) ? undefined : Object.entries(value);
    return entries ? Object.fromEntries(entries.map(([key, item]) => [String(key), convert(item)])) : value;
  }
  const typeOf = (name: string): Node | undefined =>
    own && allFields(own).find(({ property }) => applyStyle(style, property) === name)?.node;
  const tags = originOf(value) ? [] : [own, objectFor(node, value)].flatMap((one) => tagsOf(one, style));
  const parts = partsOf(value, style, settings).map(({ name, value: part }) => [name, convert(part, typeOf(name))]);
  return Object.fromEntries([...tags, ...parts]);
}
