// Running asserts: at once, or later from the place that was kept for them among the run's issues.
import type { AssertRule, Reference } from '../declare/rule';
import { refusePromise } from '../errors/callbacks';
import { DefinitionError } from '../errors/definition-error';
import type { Fault } from '../errors/issue';
import { formatPath } from '../errors/path';
import type { Chain, Node, ObjectNode } from '../plan/nodes';
import { toWirePath } from '../plan/references';
import { anywhere } from '../plan/walk';
import { getPath } from '../values/keys';
import { isOfKind } from '../values/kinds';
import { contextOf, type CallContext } from './context';
import type { PendingIssue, Run } from './run';

/** An object whose fields are read, though some may have failed. */
export interface Owner {
  readonly node: ObjectNode;
  readonly instance: object;
  readonly failed: readonly string[];
}

/** Shared by the deferred asserts of one value: an async one only runs if none of the others has failed. */
export interface Peers {
  failed: boolean;
}

interface Waiting {
  readonly chain: Chain;
  readonly value: unknown;
  readonly ctx: CallContext;
  readonly peers: Peers;
  readonly byProperty: boolean;
  owner?: Owner;
  root?: Owner;
}

/** Whether the node holds an assert that runs later. */
export const defers: (node: Node) => boolean = /* @__PURE__ */ anywhere(
  (node) => node.kind === 'ruled' && node.steps.some((step) => step.role === 'chain' && step.timing !== 'now'),
);

export function passes(verdict: unknown, rule: AssertRule): boolean {
  // In `test(value) || 'too short'`, the text is meant as a failure, though it is truthy.
  if (typeof verdict === 'string' && verdict !== '') {
    throw new DefinitionError(
      `The assert ${rule.name} returned text. Return true or false, and give the text as { message }.`,
    );
  }
  const advice = 'Use AssertAsync or defineAssert({ async: true }), and call mapAsync.';
  return verdict === true || Boolean(verdict && refusePromise(verdict, `The assert ${rule.name}`, advice));
}

function applies(rule: AssertRule, value: unknown): boolean {
  if (value === undefined) return rule.sees === 'missing';
  return value === null ? rule.sees !== undefined : isOfKind(value, rule.kinds);
}

/** `undefined` if a field that is referred to has failed: it has its own issue, and no verdict can be built on it. */
function resolve(refs: readonly Reference[], { owner, root }: Waiting): unknown[] | undefined {
  const values: unknown[] = [];
  for (const { fromRoot, path } of refs) {
    const holder = fromRoot ? root : owner;
    if (!holder || (fromRoot && !toWirePath(holder.node, path).found)) {
      throw new DefinitionError(`A rule refers to ${fromRoot ? '$.' : ''}${formatPath(path)}, which is not a field.`);
    }
    if (holder.failed.includes(path[0] as string)) return undefined;
    values.push(getPath(holder.instance, path));
  }
  return values;
}

function isWanted(rule: AssertRule, { value, ctx, owner }: Waiting): boolean {
  try {
    return !rule.when || Boolean(refusePromise(rule.when(value, ctx.instance, ctx), `The when of ${rule.name}`));
  } catch (error) {
    // The condition reached into a field that failed, and so is missing.
    if (error instanceof TypeError && owner?.failed.length) return false;
    throw error;
  }
}

/** A rule's `other` parameter names the fields that it refers to, which it can't know the sender's names for. */
function faultOf({ fault, refs }: AssertRule, { owner, root, byProperty }: Waiting): Fault {
  if (!refs || !('other' in fault.params)) return fault;
  const names = refs.map(({ fromRoot, path }) => {
    const { node } = (fromRoot ? root : owner)!;
    const field = path.length === 1 ? node.fields.find(({ property }) => property === path[0]) : undefined;
    return field?.description?.label ?? formatPath(byProperty ? path : toWirePath(node, path).path);
  });
  return { ...fault, params: { ...fault.params, other: names.join(' or ') } };
}

/** The fault of the first assert that fails. It is a promise once an async assert is reached. */
function firstFault(asserts: readonly AssertRule[], waiting: Waiting): Fault | undefined | Promise<Fault | undefined> {
  const { value, ctx } = waiting;
  for (const [i, rule] of asserts.entries()) {
    const refs = applies(rule, value) ? resolve(rule.refs ?? [], waiting) : undefined;
    if (!refs || !isWanted(rule, waiting)) continue;
    ctx.refs = refs;
    const verdict = rule.test(value, ctx);
    if (rule.async) {
      return Promise.resolve(verdict).then((ok) =>
        passes(ok, rule) ? firstFault(asserts.slice(i + 1), waiting) : faultOf(rule, waiting),
      );
    }
    if (!passes(verdict, rule)) return faultOf(rule, waiting);
  }
  return undefined;
}

export function judgeNow(chain: Chain, value: unknown, run: Run): void {
  const fault = firstFault(chain.asserts, {
    chain,
    value,
    ctx: contextOf(run),
    peers: { failed: false },
    byProperty: run.byProperty,
  }) as Fault | undefined;
  if (fault) run.add(fault);
}

/** Keeps a place among the issues for a chain that runs later. */
export function defer(chain: Chain, value: unknown, peers: Peers, run: Run): void {
  if (!chain.asserts.some((rule) => applies(rule, value))) return;
  const waiting: Waiting = { chain, value, ctx: contextOf(run), peers, byProperty: run.byProperty };
  run.push({ fault: undefined, trail: undefined, about: undefined, waiting });
}

function record(pending: PendingIssue, fault: Fault | undefined, run: Run): void {
  pending.fault = fault;
  if (fault) run.countFailure();
}

/**
 * Runs the synchronous asserts that have waited since `mark` and can run now: at the end of the object that is
 * given, or else of the whole pass.
 */
export function runDeferred(run: Run, mark: number, whole?: Owner): void {
  let kept = mark;
  for (let i = mark; i < run.size; i++) {
    const pending = run.pending[i]!;
    const waiting = pending.waiting as Waiting | undefined;
    if (waiting) {
      // Objects end from the inside out: the first to see an assert is its owner, and the last is the root.
      waiting.ctx.instance = (waiting.owner ??= whole)?.instance;
      waiting.root = whole ?? waiting.root;
      const { timing, asserts } = waiting.chain;
      if (!run.stopped && (timing === 'object' || (timing === 'root' && !whole))) {
        pending.waiting = undefined;
        record(pending, firstFault(asserts, waiting) as Fault | undefined, run);
        waiting.peers.failed ||= pending.fault !== undefined;
      }
    }
    if (pending.fault ?? pending.waiting ?? pending.later ?? pending.warning) run.pending[kept++] = pending;
  }
  if (kept !== run.size) run.size = run.pending.length = kept;
}

/** Runs the async asserts, a bounded number at a time. Their issues land in the places kept for them. */
export async function runDeferredAsync(run: Run): Promise<void> {
  let next = 0;
  let hasThrown = false;
  const work = async (): Promise<void> => {
    while (next < run.size && !run.stopped && !hasThrown) {
      const pending = run.pending[next++]!;
      const waiting = pending.waiting as Waiting | undefined;
      if (!pending.later && (!waiting || waiting.peers.failed)) continue;
      try {
        record(pending, await (pending.later ? pending.later() : firstFault(waiting!.chain.asserts, waiting!)), run);
      } catch (error) {
        hasThrown = true;
        throw error;
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(run.settings.maxConcurrency, run.size) }, work));
}
