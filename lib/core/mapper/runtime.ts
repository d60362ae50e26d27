// The state of one mapper: its options, registrations, listeners and caches.
import { revisions } from '../declare/store';
import type { Target } from '../declare/type';
import { needsPlace } from '../engine/context';
import { engineFor } from '../engine/engine';
import type { EngineSettings } from '../engine/output';
import { Run, type Reader } from '../engine/run';
import type { Settings } from '../engine/settings';
import { DefinitionError } from '../errors/definition-error';
import type { Node } from '../plan/nodes';
import type { PlanOptions, View } from '../plan/options';
import { forgetPlans, type Planner } from '../plan/planner';
import { withOverrides } from '../plan/variants';
import { isAsync, nameOf } from '../plan/walk';
import { unwrapping, wrapKey } from './envelope';
import { Listeners, type Operation } from './events';
import type { MappingOptions, WriteOptions } from './options';
import { withSelection } from './selection';
import { defaultSettings, layer } from './settings';

/** All that it takes to read input as one target. */
export interface Job {
  readonly target: Target;
  readonly settings: Settings;
  /** The target's plan. */
  readonly node: Node;
  readonly isAsync: boolean;
}

/** A job as the core knows it. */
export interface EngineJob extends Job {
  readonly operation: Operation;
  readonly settings: EngineSettings;
  readonly listeners: Listeners;
  readonly read: Reader;
  /** Makes the result from what `read` gave, once that has passed every check. It may still `FAIL`. */
  readonly commit: ((value: unknown, run: Run) => unknown) | undefined;
  readonly spare: Spare | undefined;
  /** For a job that reads the written form: the reader of one item, and the key that a list of them is wrapped in. */
  readonly listed?: { readonly read: Reader; readonly key: string | undefined };
}

/** How a value is to be written. Without a node, it is written by looking at it. */
export interface Writing {
  readonly settings: Settings;
  readonly node: Node | undefined;
  /** The call's own `wrap`. */
  readonly wrap: MappingOptions['wrap'];
  /** The node may be that of the items of a list or a page. */
  readonly takesMany?: boolean;
}

/** A pass that finds nothing leaves its run as it was. Using that again saves a quarter of the time for a small class. */
export interface Spare {
  /** The one reader that it is for, since jobs are copied and given others. */
  readonly read: Reader;
  run: Run;
  /** A pass is under way, which a callback may start another from. */
  isTaken: boolean;
}

/** A spare run does not know the input, which callbacks get as `ctx.root`. */
function spareFor(node: Node, read: Reader, settings: EngineSettings): Spare | undefined {
  const mayAsk = needsPlace(node) || settings.planner.options.adapter !== undefined;
  return mayAsk ? undefined : { read, run: new Run(settings, undefined, undefined), isTaken: false };
}

/** Options that methods pass for themselves. Jobs with these are cached, as those without options are. */
export const PRESETS = {
  strict: { strict: true },
  partial: { partial: true },
  validate: { validate: true },
} as const;

export class Runtime {
  readonly listeners = new Listeners();
  base: EngineSettings;
  private plan: Partial<PlanOptions> = {};
  private changes = 0;
  private stamp = revisions.count;
  private nodes = new WeakMap<Planner, WeakMap<Target, Node>>();
  private jobs = new WeakMap<Target, EngineJob>();
  private presetJobs = new Map<MappingOptions, WeakMap<Target, EngineJob>>();

  constructor(
    private readonly mapper: unknown,
    readonly options: MappingOptions,
  ) {
    this.base = layer(defaultSettings(mapper, this.plan), options, 'wire', engineFor(options.compile ?? true));
    this.reset();
  }

  /** Changes what all of this mapper's plans are built with. */
  replan(change: (was: Partial<PlanOptions>) => Partial<PlanOptions>): void {
    this.plan = { ...this.plan, ...change(this.plan) };
    this.base = layer(defaultSettings(this.mapper, this.plan), this.options, 'wire', this.base.engine);
    this.reset();
  }

  settings(options?: MappingOptions, view: View = 'wire'): EngineSettings {
    if (options === undefined && view === 'wire') return this.base;
    return layer(
      this.base,
      options ?? {},
      view,
      options?.compile === undefined ? this.base.engine : engineFor(options.compile),
    );
  }

  /** Without a view, the option `io` picks one. */
  job(target: Target, options?: MappingOptions, view?: View): EngineJob {
    if (this.stamp !== revisions.count) this.reset();
    const cache = options === undefined ? this.jobs : this.presetJobs.get(options);
    const isUsual = view === undefined || view === this.viewFor(undefined);
    if (!cache || !isUsual || this.listeners.observers.length > 0) return this.makeJob(target, options, view);
    let job = cache.get(target);
    if (!job) cache.set(target, (job = this.makeJob(target, options, view)));
    return job;
  }

  /** A value is written as the target, else as the option `as` says, and else by looking at it. */
  writing(options?: WriteOptions, target?: Target, view: View = 'wire'): Writing {
    if (this.stamp !== revisions.count) this.reset();
    const type = target ?? options?.as;
    const takesMany = type !== target;
    const settings = this.settings(takesMany ? { ...options, takesRows: true } : options, view);
    const node = type && this.overridden(this.nodeOf(type, settings.planner), options, settings);
    return { settings: withSelection(settings, options), node, wrap: options?.wrap, takesMany };
  }

  /** Returns what gives the job without a look-up, for as long as nothing that it was made from changes. */
  bind(target: Target, options?: MappingOptions, view?: View): () => EngineJob {
    const kept = { job: undefined as EngineJob | undefined, stamp: -1 };
    const refresh = (): EngineJob => {
      kept.job = this.job(target, options, view);
      kept.stamp = this.changes + revisions.count;
      return kept.job;
    };
    return () => (kept.stamp === this.changes + revisions.count ? kept.job! : refresh());
  }

  forget(target?: Target): void {
    forgetPlans(target);
    if (!target) return this.reset();
    this.changes++;
    for (const cache of [this.jobs, ...this.presetJobs.values()]) cache.delete(target);
    const own = this.nodes.get(this.base.planner);
    own?.delete(target);
    this.nodes = new WeakMap(own && [[this.base.planner, own]]);
  }

  private reset(): void {
    this.changes++;
    this.stamp = revisions.count;
    this.nodes = new WeakMap();
    this.jobs = new WeakMap();
    this.presetJobs = new Map(Object.values(PRESETS).map((preset) => [preset, new WeakMap()]));
  }

  /** The target's plan, with the mapper's own overrides. */
  private nodeOf(target: Target, planner: Planner): Node {
    let nodes = this.nodes.get(planner);
    if (!nodes) this.nodes.set(planner, (nodes = new WeakMap()));
    const cached = nodes.get(target);
    let node = cached ?? planner.undecoratedNodeOf(target) ?? planner.nodeOf(target);
    if (!cached) {
      if (this.options.overrides) node = withOverrides(planner, node, this.options.overrides, true);
      nodes.set(target, node);
    }
    for (const observer of this.listeners.observers) observer.plan?.(nameOf(node), cached !== undefined);
    return node;
  }

  private viewFor(options: MappingOptions | undefined): View {
    const io = options?.io ?? this.options.io ?? 'input';
    if (io !== 'input' && io !== 'output') throw new DefinitionError("The option io must be 'input' or 'output'.");
    return io === 'input' ? 'wire' : 'written';
  }

  private overridden(node: Node, options: MappingOptions | undefined, { planner }: Settings): Node {
    return options?.overrides ? withOverrides(planner, node, options.overrides, false) : node;
  }

  private makeJob(target: Target, options: MappingOptions | undefined, view = this.viewFor(options)): EngineJob {
    const settings = this.settings(options, view);
    const own = this.nodeOf(target, settings.planner);
    const node = this.overridden(own, options, settings);
    // A plan that serves one call would take longer to compile than to run.
    const bare = (node === own ? settings.engine : engineFor(false)).reader(node);
    const keyOf = (whole?: Node): string | undefined => wrapKey(whole, options?.wrap, this.options.wrap);
    const listed = view === 'written' ? { read: bare, key: keyOf() } : undefined;
    const read = listed ? unwrapping(keyOf(node), bare) : bare;
    const spare = spareFor(node, read, settings);
    return {
      operation: 'map',
      target,
      settings,
      listeners: this.listeners,
      node,
      read,
      isAsync: isAsync(node),
      commit: undefined,
      spare,
      listed,
    };
  }
}
