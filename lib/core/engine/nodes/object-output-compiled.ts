// The compiled form of object-output.ts, for objects whose fields each go to one key.
import { below } from '../../errors/issue';
import { fieldsToWrite, type WrittenField } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { hookedIn } from '../../plan/walk';
import { isAwaited, whenWritten } from '../awaiting';
import { evaluate, join, js, type Code } from '../code';
import { checkDepth, type Engine, type Writer } from '../output';
import { fieldsWriter, writeLater } from './object-output';

/** The fields that are written without a selection, if each goes to one ordinary key. A key like `1` is not, since objects put those first. */
export function flatFields(node: ObjectNode): readonly WrittenField[] | undefined {
  const { fields, others } = fieldsToWrite(node);
  const isOrdinary = ({ output, withholds, node: type }: WrittenField): boolean =>
    output.length === 1 &&
    !/^(\d+|__proto__)$/.test(`${output[0]}`) &&
    withholds.length === 0 &&
    !hookedIn(type)?.hooks.present;
  return !others && !node.hooks?.writesOther && fields.every(isOrdinary)
    ? fields.filter(({ isLazy }) => !isLazy)
    : undefined;
}

export function emitValue({ isPlain, isLent, property, get, adapt }: WrittenField): Code {
  const general = js`${get}(instance, out)`;
  const own = adapt ? js`${adapt}(instance[${property}])` : js`instance[${property}]`;
  return !isPlain ? general : isLent ? js`(${property} in instance ? ${own} : ${general})` : own;
}

/** The node without rules that only work on input. */
export function outputNode(node: Node): Node {
  return node.kind === 'ruled' && node.output.length === 0 ? node.inner : node;
}

/** `at` holds the index of the field being written, for the path of a failure. */
export function compileBody<T>(fields: readonly WrittenField[], body: Code): Writer<T> | undefined {
  return evaluate(js`function writeFields(instance, out, depth, text) {
    ${checkDepth}(out, depth);
    let at = -1;
    try { ${body} } catch (error) { throw at < 0 ? error : ${below}(error, ${fields}[at].output, instance); }
  }`);
}

export function compileFieldsWriter(node: ObjectNode, engine: Engine): Writer | undefined {
  const fields = flatFields(node);
  if (!fields) return undefined;
  const statements = fields.map((field, i) => {
    const type = outputNode(field.node);
    const target = js`plain[${field.output[0]}]`;
    const written = js`${isAwaited}(v, out) ? ${writeLater}(${field}, v, instance, out, depth) : ${engine.writer(type)}(v, out, depth + 1)`;
    const general = js`if (v !== undefined && (at = ${i}, v = ${written}) !== undefined) ${target} = v;`;
    const isVerbatim = type.kind === 'scalar' && !type.scalar.write;
    return js`v = ${emitValue(field)}; ${isVerbatim ? js`if (${type.scalar.is}(v)) ${target} = v; else ${general}` : general}`;
  });
  let interpreted: Writer | undefined;
  const selected: Writer = (...given) => (interpreted ??= fieldsWriter(node, engine.writer))(...given);
  return compileBody(
    fields,
    js`if (out.selection !== undefined) return ${selected}(instance, out, depth);
    const plain = {}; let v; ${join(statements)}
    return out.awaited === undefined ? plain : ${whenWritten}(plain, instance, out);`,
  );
}
