import type { Node } from '../plan/nodes';

type Maker<N, A, R> = (node: N) => (value: unknown, state: A, depth: number, text?: string) => R;

/** Caches a function for each node. A node that is met again while its own is being made gets a forwarder. */
export function perNode<N extends Node, A, R>(make: Maker<N, A, R>): Maker<N, A, R> & { has(node: N): boolean } {
  const made = new WeakMap<N, ReturnType<typeof make>>();
  const get: typeof make = (node) => {
    const known = made.get(node);
    if (known) return known;
    let result: ReturnType<typeof make> | undefined;
    made.set(node, (value, state, depth, text) => (result ??= get(node))(value, state, depth, text));
    try {
      result = make(node);
    } catch (error) {
      // Some are made in the midst of deep data, where the stack may be full. That must not last.
      made.delete(node);
      throw error;
    }
    made.set(node, result);
    return result;
  };
  return Object.assign(get, { has: (node: N) => made.has(node) });
}
