import type { Node } from '../plan/nodes';

type Maker<N, A, R> = (node: N) => (value: unknown, state: A, depth: number, text?: string) => R;

/** Caches a function for each node. A node that is met again while its own is being made gets a forwarder. */
export function perNode<N extends Node, A, R>(make: Maker<N, A, R>): Maker<N, A, R> & { has(node: N): boolean } {
  const made = new WeakMap<N, ReturnType<typeof make>>();
  const get: typeof make = (node) => {
    const known = made.get(node);
    if (known) return known;
    made.set(node, (value, state, depth, text) => result(value, state, depth, text));
    const result = make(node);
    made.set(node, result);
    return result;
  };
  return Object.assign(get, { has: (node: N) => made.has(node) });
}
