// What a patch must not write into, and what it must not change by replacing the object around it.
import { IMMUTABLE } from '../../errors/faults';
import type { Path } from '../../errors/path';
import { allFields, fieldsToPatch, type PatchField } from '../../plan/fields';
import { objectFor } from '../../plan/membership';
import type { Node, ObjectNode } from '../../plan/nodes';
import { narrowed } from '../../plan/variants';
import { coreOf, defaultOf } from '../../plan/walk';
import { equal } from '../../values/equal';
import { getKey } from '../../values/keys';
import { classOf, isMap, isRecord } from '../../values/kinds';
import { borrowed } from '../nodes/assemble';
import type { Run } from '../run';

const surveyed = new WeakSet<ObjectNode>();

/**
 * The blank instance that a plan was made from is no one's. So whatever its initializers reach is shared, if another
 * instance turns out to hold it too.
 */
export function noteInitializers(node: ObjectNode): void {
  if (surveyed.has(node)) return;
  surveyed.add(node);
  const reached = new Set<unknown>(allFields(node).map(defaultOf));
  for (const value of reached) {
    if (typeof value !== 'object' || value === null) continue;
    borrowed.add(value);
    const parts = isMap(value) ? value.values() : isRecord(value) ? Object.values(value) : [];
    for (const part of parts) reached.add(part);
  }
}

/**
 * For a value that replaces another whole: reports the immutable fields that both have, and that differ. The items of a
 * list are new ones, so they are not compared.
 */
export function refuseReplaced(node: Node, old: unknown, value: unknown, run: Run): void {
  const core = coreOf(node);
  const { planner } = run.settings;
  if (core.kind === 'custom') return refuseReplaced(core.result, old, value, run);
  if (old === value || typeof old !== 'object' || typeof value !== 'object' || !old || !value) return;
  const within = (path: Path, report: () => void): void => {
    const mark = run.size;
    report();
    run.prefix(mark, path);
  };
  if (core.kind === 'dictionary') {
    for (const [key, item] of isMap(value) ? value : Object.entries(value)) {
      within([String(key)], () => refuseReplaced(core.value, entryOf(old, key), item, run));
    }
  }
  const [before, after] = [old, value].map((one) => {
    const object = isRecord(one) ? objectFor(core, one) : undefined;
    return object && fieldsToPatch(narrowed(planner, object, classOf(one), 'patch'));
  });
  if (!before || !after) return;
  for (const field of [...after.fields, after.others]) {
    const earlier = [...before.fields, before.others].find((one) => one?.property === field?.property);
    if (!earlier?.isHeld || !field?.isHeld || field.input.length === 0) continue;
    const [was, is] = [getKey(old, field.property), getKey(value, field.property)];
    const path = field === after.others ? [] : field.key;
    if (!earlier.immutable || !field.immutable) within(path, () => refuseReplaced(field.node, was, is, run));
    else if (!equal(was, is)) run.add(IMMUTABLE, path);
  }
}

/** How the object that is about to be reset holds its fields. */
export interface Holding {
  valueOf(old: object, field: PatchField): unknown;
  isKept(was: unknown, is: unknown, field: PatchField): boolean;
}

const BY_PROPERTY: Holding = { valueOf: (old, { property }) => getKey(old, property), isKept: (a, b) => equal(a, b) };

/** For a default that a `null` puts in place of an object: reports the fields that change, though the sender can't set them. */
export function refuseReset(node: Node, old: unknown, value: unknown, run: Run, holding = BY_PROPERTY): void {
  const core = coreOf(node);
  if (core.kind === 'custom') return refuseReset(core.result, old, value, run, holding);
  const object = isRecord(value) && old !== value ? objectFor(core, value) : undefined;
  if (!object || !isRecord(old)) return;
  for (const field of fieldsToPatch(object).fields) {
    const was = field.isHeld && !field.compute ? holding.valueOf(old, field) : undefined;
    if (was === undefined || was === null) continue;
    const [is, mark] = [getKey(value as object, field.property), run.size];
    if (!field.immutable && field.input.length > 0) refuseReset(field.node, was, is, run, holding);
    else if (!holding.isKept(was, is, field)) run.add(IMMUTABLE);
    run.prefix(mark, field.key);
  }
}

export function entryOf(dictionary: object, key: unknown): unknown {
  if (!isMap(dictionary)) return getKey(dictionary, key as string);
  return dictionary.get(typeof key === 'object' ? [...dictionary.keys()].find((one) => equal(one, key)) : key);
}
