import { revisions } from '../declare/store';
import type { Target } from '../declare/type';
import { classOf, isClass, type Class } from '../values/kinds';
import { Builder } from './builder';
import { declarationFor } from './declaration';
import { isInstance } from './membership';
import type { Node, ObjectNode } from './nodes';
import { planObject } from './object';
import { planKey, type PlanOptions } from './options';
import { visibleKeysOf } from './subclass';
import { planTarget } from './target';

/** Builds and caches the plans for one set of options. It holds classes weakly. */
export class Planner {
  private nodes = new WeakMap<object, Node>();
  private instanceNodes = new WeakMap<Class, Node | null>();
  /** What `narrowed` has made. */
  narrowings = new WeakMap<ObjectNode, WeakMap<Class, { write?: ObjectNode; patch?: ObjectNode }>>();
  private visibleKeys = new WeakMap<Class, (instance: object) => string[]>();
  private revision = revisions.count;

  constructor(readonly options: PlanOptions) {}

  /** Throws a `DefinitionError` with all that is wrong with the target and the classes that it holds. */
  nodeOf(target: Target): Node {
    if (this.revision !== revisions.count) this.clear();
    const where = typeof target === 'function' && target.name !== '' ? target.name : 'the target';
    return this.nodes.get(target) ?? this.build((builder) => builder.nodeOf(target, where));
  }

  /** For a class that nothing decorates, which an adapter may take where a call names it. No other plan holds this. */
  undecoratedNodeOf(target: Target): Node | undefined {
    const { adapter } = this.options;
    if (!adapter || !isClass(target) || this.instanceNodeOf(target)) return undefined;
    const declaration = adapter(target, undefined, this.options, true);
    return declaration && this.build((builder) => planObject(target, declaration, builder, []));
  }

  /** The node for instances of a class, or `undefined` if the class is neither decorated nor registered. */
  instanceNodeOf(target: Class): Node | undefined {
    if (this.revision !== revisions.count) this.clear();
    let node = this.instanceNodes.get(target);
    if (node === undefined) {
      const registered = [...(this.options.types?.keys() ?? [])].findLast((known) => target.prototype instanceof known);
      const known = this.options.types?.has(target) || declarationFor(target, this.options) ? target : registered;
      this.instanceNodes.set(target, (node = known ? this.nodeOf(known) : null));
    }
    return node ?? undefined;
  }

  /** The node whose rules a value is held to: for an instance of a subclass, that of the subclass. */
  rulesFor(node: ObjectNode, value: object): ObjectNode {
    const actual = classOf(value);
    const own = actual !== node.class && isInstance(node, value) ? this.instanceNodeOf(actual!) : undefined;
    return own?.kind === 'object' ? own : node;
  }

  /** The own keys of an object that is read as a record, less those that its class hides. */
  keysOf(input: object): string[] {
    const owner = input.constructor === Object ? undefined : classOf(input);
    if (!owner) return Object.keys(input);
    if (!this.visibleKeys.has(owner)) this.visibleKeys.set(owner, visibleKeysOf(owner, this.options));
    return this.visibleKeys.get(owner)!(input);
  }

  /** Plans that hold the target keep its old node, which is as good as a new one. */
  forget(target: Target): void {
    this.nodes.delete(target);
    this.instanceNodes.delete(target as Class);
  }

  clear(): void {
    this.nodes = new WeakMap();
    this.instanceNodes = new WeakMap();
    this.narrowings = new WeakMap();
    this.visibleKeys = new WeakMap();
    this.revision = revisions.count;
  }

  /** Runs work that makes nodes, and throws a `DefinitionError` with the mistakes that it has found. */
  build(work: (builder: Builder) => Node): Node {
    const builder = new Builder(this.options, this.nodes, planTarget);
    const root = work(builder);
    builder.finish();
    for (const [key, node] of builder.made) this.nodes.set(key, Object.freeze(node));
    return root;
  }
}

/** The plan of the value's class, if it is an instance of a decorated or registered one. */
export function instanceNode(value: unknown, { planner }: { readonly planner: Planner }): Node | undefined {
  const owner = classOf(value);
  return owner && planner.instanceNodeOf(owner);
}

const MOST_PLANNERS = 64;
const planners = new Map<string, Planner>();

/** Mappers with equal options share a planner, so that a new mapper costs little. The least recently used is dropped. */
export function plannerFor(options: PlanOptions): Planner {
  const key = planKey(options);
  const planner = planners.get(key) ?? new Planner({ ...options, groups: [...options.groups] });
  planners.delete(key);
  planners.set(key, planner);
  if (planners.size > MOST_PLANNERS) planners.delete(planners.keys().next().value!);
  return planner;
}

export function forgetPlans(target?: Target): void {
  for (const planner of planners.values()) {
    if (target) planner.forget(target);
    else planner.clear();
  }
}
