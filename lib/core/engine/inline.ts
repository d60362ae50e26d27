// The common case of a field or an item, which its container reads without a call to the node's own reader.
import type { AssertRule } from '../declare/rule';
import { FAIL } from '../errors/issue';
import type { Node } from '../plan/nodes';
import { coreOf } from '../plan/walk';
import type { Scalar } from '../scalars/scalar';
import { join, js, type Code } from './code';
import { needsPlace } from './context';
import { plainAsserts, reportVerdict } from './nodes/ruled';
import { emitIs, isVerbatim } from './nodes/scalar';
import type { Engine } from './output';

/** A value that passes the scalar's `is` needs no conversion, and then only these asserts. */
export interface Shortcut {
  readonly scalar: Scalar;
  readonly asserts: readonly AssertRule[];
  /** `null` needs nothing at all. */
  readonly takesNull: boolean;
}

export function shortcutOf(node: Node): Shortcut | undefined {
  if (node.kind === 'scalar')
    return isVerbatim(node.scalar) ? { scalar: node.scalar, asserts: [], takesNull: false } : undefined;
  if (node.kind !== 'nullable' && node.kind !== 'ruled') return undefined;
  const inner = shortcutOf(node.inner);
  if (node.kind === 'nullable') return inner && { ...inner, takesNull: true };
  const asserts = plainAsserts(node);
  // Asserts skip `null`, which an enum may hold.
  return inner && asserts && !inner.scalar.is(null) ? { ...inner, asserts: [...inner.asserts, ...asserts] } : undefined;
}

/** Unrolled calls on the value in `v`. `refuse` gives the statements for a `verdict` that is not `true`. */
export function emitAsserts(asserts: readonly AssertRule[], v: Code, refuse: (rule: AssertRule) => Code): Code {
  return join(asserts.map((rule) => js`if ((verdict = ${rule.test}(${v})) !== true) { ${refuse(rule)} }`));
}

/** Whether a compiled container can read the node itself: nothing in it asks for the path or can make it missing. */
export function isInlinable(node: Node): boolean {
  const hasFilters =
    node.kind === 'ruled' &&
    (node.standIn !== undefined || node.raw.length > 0 || node.steps.some((step) => step.role === 'filter'));
  return (
    !hasFilters &&
    !needsPlace(node) &&
    (node.kind !== 'nullable' || isInlinable(node.inner)) &&
    coreOf(node).kind !== 'union'
  );
}

/** Statements that turn the input in `v` into its value, or into `FAIL`. It was found at `key` of `input`. They need a variable called `verdict`. */
export function emitRead(node: Node, v: Code, key: Code, engine: Engine): Code {
  if (node.kind === 'nullable') return js`if (${v} !== null) { ${emitRead(node.inner, v, key, engine)} }`;
  const asserts = node.kind === 'ruled' ? plainAsserts(node) : undefined;
  if (node.kind === 'ruled' && asserts) {
    const refuse = (rule: AssertRule): Code =>
      js`${reportVerdict}(verdict, ${rule}, run); if (run.stopped) break asserts;`;
    return js`${emitRead(node.inner, v, key, engine)}
      asserts: if (${v} !== ${FAIL} && ${v} !== null && ${v} !== undefined && run.stopped === false) {
        ${emitAsserts(asserts, v, refuse)}
      }`;
  }
  const isScalar = ['scalar', 'union'].includes(coreOf(node).kind);
  const note = isScalar ? js`if (typeof ${v} === 'number') run.noteNumber(input, ${key});` : js``;
  const call = js`{ ${note} ${v} = ${engine.reader(node)}(${v}, run, depth + 1); }`;
  if (node.kind === 'hooked' && node.hooks.keepsScalars)
    return js`if (typeof ${v} === 'object' || run.source?.isText === true) ${call}`;
  return node.kind === 'scalar' && isVerbatim(node.scalar) ? js`if (!${emitIs(node.scalar, v)}) ${call}` : call;
}
