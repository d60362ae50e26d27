// The unrolled forms of object.ts. Most input only meets the one for the common case, which is small and soon made.
import { FAIL } from '../../errors/issue';
import { fieldsToRead, flatTagOf, type ReadField } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import { clone } from '../../values/clone';
import { defers } from '../asserts';
import { evaluate, join, js, type Code } from '../code';
import type { Engine } from '../output';
import type { Reader } from '../run';
import { makesDefault, runClassHooks } from './assemble';
import { emitCommonCase, emitField } from './field';
import { AS_DATA, finisher, readUnusual } from './object';
import { heedsOtherKeys, reportOtherKeys } from './other-keys';

/** Whether assembling comes down to `new` and plain assignments. */
function isPlain(node: ObjectNode): boolean {
  const { fields, others } = fieldsToRead(node);
  const isPlainField = (field: ReadField): boolean =>
    field.put !== 'guarded' && !field.convertsDefault && !makesDefault(field) && !flatTagOf(field);
  return !node.create && !others && node.checks.length === 0 && !defers(node) && fields.every(isPlainField);
}

function emitStore(field: ReadField, v: Code): Code {
  if (field.put === 'none') return js``;
  const target = js`instance[${field.property}]`;
  if (field.isDemanded) return js`${target} = ${v};`;
  const otherwise =
    field.fallback?.value === undefined ? js`` : js`else ${target} = ${clone}(${field.fallback}.value);`;
  return js`if (${v} !== undefined) ${target} = ${v}; ${otherwise}`;
}

function emitInstance(node: ObjectNode): Code {
  return js`const instance = ${node.class ? js`new ${node.class}()` : js`{}`};
    ${join(fieldsToRead(node).fields.map((field, i) => emitStore(field, js`v${i}`)))}`;
}

/** For any input and any options. */
export function compileGeneralReader(node: ObjectNode, engine: Engine): Reader | undefined {
  const { fields } = fieldsToRead(node);
  const locals = fields.map((_, i) => js`v${i}`);
  const finish = js`return ${finisher(node, engine.reader)}([${join(locals, js`, `)}], input, start, run, depth);`;
  // A value that only fails an assert is stored like any other. Hooks are told which fields have failed.
  const lacksValue = node.hooks ? js`true` : join([js`false`, ...locals.map((v) => js`${v} === ${FAIL}`)], js` || `);
  const isUnusual = node.unknownKeys === 'error' ? js`true` : js`run.size !== start || run.commonDepth === 0`;
  const unrolled = js`
    if (${isUnusual}) {
      if (run.partial === true || (run.size !== start && (${lacksValue}))) ${finish}
      if (${heedsOtherKeys}(${node}, run) && ${reportOtherKeys}(${node}, input, run)) break object;
    }
    ${emitInstance(node)}
    ${node.hooks ? js`${runClassHooks}(${node}, instance, input, run, depth, undefined);` : js``}
    return instance;`;
  // The first test is the one that `isRecord` starts with. Written here, it learns the shapes of this class alone.
  return evaluate(js`function readObject(input, run, depth) {
    let verdict;
    if (input?.constructor !== ${Object} || depth >= run.maxDepth) {
      if ((verdict = ${readUnusual}(${node}, input, run, depth)) !== ${AS_DATA}) return verdict;
    }
    const start = run.size;
    object: {
      ${join(fields.map((field, i) => emitField(field, locals[i]!, engine)))}
      ${isPlain(node) ? unrolled : finish}
    }
    return ${FAIL};
  }`);
}

export function hasCommonCase(node: Node): node is ObjectNode {
  return node.kind === 'object' && !node.hooks && node.unknownKeys !== 'error' && isPlain(node);
}

/**
 * Statements that read `input` into `value`. The common case is a plain object that lacks nothing and whose scalars need
 * no conversion. That is tested before any callback runs, so the general reader can start afresh on any other.
 */
export function emitObject(node: ObjectNode, value: Code, engine: Engine): Code {
  const cases = fieldsToRead(node).fields.map((field, i) => emitCommonCase(field, js`v${i}`, engine));
  const tests = cases.flatMap(({ test }) => test ?? []);
  let general: Reader | undefined;
  const other: Reader = (input, run, depth) => (general ??= engine.generalReader(node))(input, run, depth);
  return js`${value} = ${FAIL};
    object: {
      if (input !== undefined && input !== null && input.constructor === ${Object} && depth < run.commonDepth) {
        ${join(cases.map(({ take }) => take))}
        if (${join([js`true`, ...tests], js` && `)}) {
          let verdict;
          ${join(cases.map(({ read }) => read))}
          ${join(cases.flatMap(({ mayFail }, i) => (mayFail ? js`if (v${i} === ${FAIL}) break object;` : [])))}
          ${emitInstance(node)}
          ${value} = instance;
          break object;
        }
      }
      ${value} = ${other}(input, run, depth);
    }`;
}

export function compileObjectReader(node: ObjectNode, engine: Engine): Reader | undefined {
  if (!hasCommonCase(node)) return undefined;
  return evaluate(js`function readCommonObject(input, run, depth) {
    let value; ${emitObject(node, js`value`, engine)}
    return value;
  }`);
}
