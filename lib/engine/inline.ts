import type { Node } from '../plan/nodes';
import { coreOf } from '../plan/walk';
import { js, type Code } from './code';
import { needsPlace } from './context';
import { emitAsserts } from './nodes/ruled';
import { emitGuard } from './nodes/scalar';
import type { Engine } from './output';
import { FAIL } from './run';

/** Whether a compiled container can read the node itself: nothing in it asks for the path or can make it missing. */
export function isInlinable(node: Node): boolean {
  const hasFilters =
    node.kind === 'ruled' && (node.raw.length > 0 || node.steps.some((step) => step.role === 'filter'));
  return (
    !hasFilters &&
    !needsPlace(node) &&
    (node.kind !== 'nullable' || isInlinable(node.inner)) &&
    coreOf(node).kind !== 'union'
  );
}

/** Statements that turn the input in `v` into its value, or into `FAIL`. */
export function emitRead(node: Node, v: Code, engine: Engine): Code {
  if (node.kind === 'nullable') return js`if (${v} !== null) { ${emitRead(node.inner, v, engine)} }`;
  const asserts = node.kind === 'ruled' ? emitAsserts(node, v) : undefined;
  if (node.kind === 'ruled' && asserts) {
    return js`${emitRead(node.inner, v, engine)}
      if (${v} !== ${FAIL} && ${v} !== null && ${v} !== undefined && !run.stopped) { ${asserts} }`;
  }
  const call = js`${v} = ${engine.reader(node)}(${v}, run, depth + 1);`;
  const guard = node.kind === 'scalar' ? emitGuard(node, v) : undefined;
  return guard ? js`if (!${guard}) ${call}` : call;
}
