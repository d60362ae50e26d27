// Writes an object: picks its fields by its class, and interprets them. object-output-compiled.ts unrolls the same.
import { below } from '../../errors/issue';
import { startsWith, type Path } from '../../errors/path';
import { fieldsToWrite, type WrittenField } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { keysOfOutput } from '../../plan/output-paths';
import { narrowed } from '../../plan/variants';
import { getKey, getPath, setPath } from '../../values/keys';
import { classOf, isRecord, isThenable, type Fields } from '../../values/kinds';
import { andThen, isAwaited, later, whenWritten } from '../awaiting';
import { evaluate, js } from '../code';
import { checkDepth, writePart, type EngineSettings, type Writer } from '../output';
import { stepTo, unselected } from '../selection';
import { copyOtherKeys } from './other-keys';
import { writeEntries, writeUnknown } from './unknown';

/** Picks the fields to write by the value's class: those of the node, less any that this class hides. */
export function byClass<T>(
  node: ObjectNode,
  bodyOf: (node: ObjectNode) => Writer<T>,
  other: Writer<T>,
  compiles: boolean,
): Writer<T> {
  const body = bodyOf(node);
  const takesPlain = !(node.takesRows && node.hooks);
  // The rows of a list are of one class.
  let last: { readonly owner: unknown; readonly write: Writer<T> } | undefined;
  const general: Writer<T> = (value, out, depth, text) => {
    if (typeof value !== 'object' || value === null) return other(value, out, depth, text);
    if (value.constructor === node.class) return body(value, out, depth, text);
    if (last !== undefined && value.constructor === last.owner) return last.write(value, out, depth, text);
    const actual = classOf(value) ?? (takesPlain ? undefined : Object);
    if (!isRecord(value) || (actual && isThenable(value))) return other(value, out, depth, text);
    const write = actual ? bodyOf(narrowed(out.planner, node, actual, 'write')) : body;
    last = { owner: actual ?? Object, write };
    return write(value, out, depth, text);
  };
  if (!compiles || !node.class) return general;
  // With a first test of its own, it learns the shapes of this class alone.
  const direct = js`function writeObject(value, out, depth, text) {
    const owner = value?.constructor;
    return owner === ${node.class} ${takesPlain ? js`|| owner === ${Object}` : js``} ? ${body}(value, out, depth, text) : ${general}(value, out, depth, text);
  }`;
  return evaluate(direct) ?? general;
}

function withhold(plain: unknown, paths: readonly Path[]): void {
  for (const path of paths) {
    const [holder, key] = [getPath(plain, path.slice(0, -1)), path.at(-1)!];
    if (isRecord(holder)) delete holder[key];
    else if (Array.isArray(holder) && key in holder) holder[key as number] = null;
  }
}

/** The settings to write a field with, or `undefined` if it is left out. */
function settingsFor(field: WrittenField, node: ObjectNode, out: EngineSettings): EngineSettings | undefined {
  if (!out.selection) return field.isLazy ? undefined : out;
  if (node.role === 'page') return field.property === 'data' ? out : unselected(out);
  const step = stepTo(out, field, () => keysOfOutput(field.output), false);
  return step && (step.isIncluded || !field.isLazy) ? step.out : undefined;
}

/** Writes a field whose value is a promise. */
export function writeLater(
  field: WrittenField,
  promise: PromiseLike<unknown>,
  instance: object,
  out: EngineSettings,
  depth: number,
): unknown {
  return later(promise, out, (given) => {
    const value = field.show(given, instance, out);
    return value === undefined ? value : out.engine.writer(field.node)(value, out, depth + 1);
  });
}

/** Adds the keys that belong to no field: those of a `@Rest` field, or the undecorated properties that hooks ask for. */
function othersWriter(
  node: ObjectNode,
  writerOf: (node: Node) => Writer,
): ((plain: Fields, instance: object, out: EngineSettings, depth: number) => unknown) | undefined {
  const { others, keys } = fieldsToWrite(node);
  const write = others && writerOf(others.node);
  const writesOther = node.hooks?.writesOther;
  if (write) {
    return (plain, instance, out, depth) =>
      andThen(writePart(write, others.get(instance, out), out, depth), (data) =>
        copyOtherKeys(keys, data, plain, out.planner),
      );
  }
  if (!writesOther) return undefined;
  return (plain, instance, out, depth) => {
    const names = node.isLimited ? node.blankKeys : out.planner.keysOf(instance);
    const own = names.filter((key) => writesOther(key) && !Object.hasOwn(plain, key));
    if (own.length === 0) return plain;
    const entries = own.map((key) => [key, getKey(instance, key)] as const);
    const written = writeEntries(entries, writeUnknown, writeUnknown, out, depth, instance);
    return andThen(written, (data) => ({ ...plain, ...(data as Fields) }));
  };
}

export function fieldsWriter(node: ObjectNode, writerOf: (node: Node) => Writer): Writer {
  const written = fieldsToWrite(node).fields;
  // A field that is written inside another's object has to come after it.
  const isInside = ({ output }: WrittenField): boolean =>
    written.some((other) => other.output.length < output.length && startsWith(output, other.output));
  const fields = [...written.filter((field) => !isInside(field)), ...written.filter(isInside)];
  const writers = fields.map((field) => writerOf(field.node));
  const writeOthers = othersWriter(node, writerOf);
  const pathOf = (i: string): Path => fields[Number(i)]!.output;
  const assemble = (parts: readonly unknown[], instance: object, out: EngineSettings, depth: number): unknown => {
    const plain = {};
    for (let i = 0; i < fields.length; i++) {
      const { output, otherOutput, withholds } = fields[i]!;
      if (withholds.length > 0) withhold(parts[i], withholds);
      if (parts[i] !== undefined) setPath(plain, otherOutput?.(instance) ?? output, parts[i]);
    }
    return writeOthers ? writeOthers(plain, instance, out, depth) : plain;
  };

  return (value, out, depth) => {
    checkDepth(out, depth);
    const instance = value as Fields;
    const parts = new Array<unknown>(fields.length);
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i]!;
      const inner = settingsFor(field, node, out);
      try {
        const held = inner && field.get(instance, out);
        if (held === undefined) continue;
        parts[i] = isAwaited(held, out)
          ? writeLater(field, held, instance, inner!, depth)
          : writers[i]!(held, inner!, depth + 1);
      } catch (error) {
        throw below(error, field.output, instance);
      }
    }
    if (!out.awaited) return assemble(parts, instance, out, depth);
    return andThen(whenWritten(parts, instance, out, pathOf), () => assemble(parts, instance, out, depth));
  };
}
