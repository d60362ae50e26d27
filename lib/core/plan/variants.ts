// Changed copies of a planner's nodes. They are no methods of it, so that a bundle which only reads has none of this.
import type { Class } from '../values/kinds';
import type { Node, ObjectNode } from './nodes';
import { applyOverrides, type Overrides } from './overrides';
import type { Planner } from './planner';
import { narrowForPatching, narrowForWriting } from './subclass';

/** The node by which a value of the class `actual` is written or patched, where `node` is declared. */
export function narrowed(
  planner: Planner,
  node: ObjectNode,
  actual: Class | undefined,
  use: 'write' | 'patch',
): ObjectNode {
  if (!actual || actual === node.class) return node;
  let byClass = planner.narrowings.get(node);
  if (!byClass) planner.narrowings.set(node, (byClass = new WeakMap()));
  const uses = byClass.get(actual) ?? byClass.set(actual, {}).get(actual)!;
  return (uses[use] ??=
    use === 'write'
      ? narrowForWriting(node, actual, planner.options)
      : (planner.build((builder) => narrowForPatching(node, actual, builder)) as ObjectNode));
}

export function withOverrides(planner: Planner, node: Node, overrides: Overrides, lenient: boolean): Node {
  return planner.build((builder) => applyOverrides(node, overrides, lenient, builder));
}
