// Reads an object: its fields, then the keys that none claims. assemble.ts makes the instance, and
// object-compiled.ts unrolls both.
import { FAIL } from '../../errors/issue';
import { copiesInstances, fieldsToRead, isOwnMember } from '../../plan/fields';
import { isInstance, objectFor } from '../../plan/membership';
import type { Node, ObjectNode } from '../../plan/nodes';
import { classOf, isRecord, type Fields } from '../../values/kinds';
import { engineOf } from '../output';
import type { Reader, Run } from '../run';
import { assembler, isBare, type Assembler } from './assemble';
import { fieldReader } from './field';
import { heedsOtherKeys, otherKeysOf, refusesOtherKeys, reportOtherKeys, reportUnknownFields } from './other-keys';

/** What `readUnusual` gives for input that is to be read as data after all. */
export const AS_DATA = Symbol('as data');

/** Whether the instance has keys that reading it as data would use or refuse, as when a body was assigned onto it. */
export function holdsRawData(node: ObjectNode, instance: Fields, run: Run): boolean {
  const { keys, others } = fieldsToRead(node);
  const own = run.settings.planner.instanceNodeOf(classOf(instance)!);
  const holders = [node, objectFor(own, instance) ?? node];
  const heedsAll = others !== undefined || refusesOtherKeys(node, run);
  return Object.keys(instance).some(
    (key) =>
      instance[key] !== undefined &&
      (heedsAll || keys.has(key)) &&
      !holders.some((holder) => isOwnMember(holder, instance, key)),
  );
}

/** An instance of the class is copied by property name, if it is valid as it stands. */
export function copyInstance(node: ObjectNode, input: unknown, run: Run, depth: number): unknown {
  if (!isInstance(node, input) || !copiesInstances(node)) return AS_DATA;
  const mark = run.size;
  const copy = engineOf(run).mappedReader('copy', node)(input, run, depth);
  return run.failedSince(mark) && run.forgive(mark) ? AS_DATA : copy;
}

/** For all input but a plain object within the limit on depth. */
export function readUnusual(node: ObjectNode, input: unknown, run: Run, depth: number): unknown {
  if (!isRecord(input)) return run.mismatch('object', input);
  return depth >= run.maxDepth ? run.tooDeep() : copyInstance(node, input, run, depth);
}

/** Goes on from the values of the keyed fields. */
export function finisher(node: ObjectNode, readerOf: (node: Node) => Reader): Assembler {
  const { others } = fieldsToRead(node);
  const readOthers = others && readerOf(others.node);
  const assemble = assembler(node);
  return (values, input, start, run, depth) => {
    if (readOthers) {
      const sent = otherKeysOf(node, input, run);
      if (refusesOtherKeys(node, run)) reportUnknownFields(node, input, run);
      const isLeftOut =
        (isBare(run) || node.role === 'patch' || others.fallback !== undefined) && Object.keys(sent).length === 0;
      values.push(isLeftOut ? undefined : readOthers(sent, run, depth));
    } else if (heedsOtherKeys(node, run)) {
      reportOtherKeys(node, input, run);
    }
    return assemble(values, input, start, run, depth);
  };
}

export function objectReader(node: ObjectNode, readerOf: (node: Node) => Reader, readerFor = fieldReader): Reader {
  const readers = fieldsToRead(node).fields.map((field) => readerFor(field, readerOf(field.node)));
  const finish = finisher(node, readerOf);
  return (input, run, depth) => {
    if ((input as Fields | undefined)?.constructor !== Object || depth >= run.maxDepth) {
      const result = readUnusual(node, input, run, depth);
      if (result !== AS_DATA) return result;
    }
    const start = run.size;
    const values = new Array<unknown>(readers.length);
    for (let i = 0; i < readers.length; i++) {
      values[i] = readers[i]!(input as Fields, run, depth);
      if (run.stopped !== false) return FAIL;
    }
    return finish(values, input as Fields, start, run, depth);
  };
}
