// Runs a job on one input: parse, read, run the asserts that waited, and tell the listeners.
// What is rare has functions of its own, so that the common way stays small enough for V8 to inline whole.
import type { CheckContext, Loose } from '../declare/context';
import { runDeferred, runDeferredAsync } from '../engine/asserts';
import { Run, type Reader } from '../engine/run';
import type { Settings, Source } from '../engine/settings';
import { THOROUGH } from '../engine/thorough';
import { namingCycle } from '../errors/cycle';
import { DefinitionError } from '../errors/definition-error';
import { NO_PARAMS } from '../errors/faults';
import { FAIL, FaultError, type Issue } from '../errors/issue';
import { toIssue } from '../errors/messages';
import { parsePath } from '../errors/path';
import { nameOf } from '../plan/walk';
import { Listeners } from './events';
import type { Result } from './options';
import type { EngineJob, Job, Spare } from './runtime';
import { outgrewStack } from './settings';

/** What a read gives in place of a bare value. The issues are only worded if someone asks for them. */
class Report {
  /** With `forgiven`, the read has succeeded, and what was found are warnings. */
  constructor(
    private readonly found: Run | Issue[],
    readonly forgiven?: { readonly value: unknown },
  ) {}

  get issues(): Issue[] {
    return this.found instanceof Run ? this.found.issues(this.forgiven !== undefined) : this.found;
  }
}

function prepare({ settings, listeners, operation, target, node, listed }: EngineJob, run: Run): void {
  const { source } = run;
  const isOnlyRead = !listeners.active && !listed && !source?.shape;
  if (source?.parse) run.root = source.parse(run.root as never, settings, isOnlyRead ? node : undefined);
  if (source?.shape) run.root = source.shape(run.root, node, settings);
  if (listeners.active && operation !== 'validate') {
    run.root = listeners.emit('beforeMap', { operation, target, context: settings.context, data: run.root }).data;
  }
}

export function recover(error: unknown, { settings }: Pick<Job, 'settings'>, run: Run): unknown {
  if (error instanceof FaultError) return run.add(...namingCycle(error.fault, error.segments, () => error.holders));
  if (!outgrewStack(error, settings)) throw error;
  run.takeBack(0);
  return run.tooDeep();
}

/** The usual readers take any whole number for an integer at a glance. */
function thoroughReader({ settings, node }: EngineJob, run: Run): Reader {
  run.settings = { ...settings, engine: THOROUGH } as Settings;
  return THOROUGH.reader(node);
}

function pass(job: EngineJob, run: Run): unknown {
  try {
    if (run.source !== undefined || job.listeners.active) prepare(job, run);
    const value = (run.source?.json?.mayRoundFractions ? thoroughReader(job, run) : job.read)(run.root, run, 0);
    if (run.size > 0) runDeferred(run, 0);
    return value;
  } catch (error) {
    return recover(error, job, run);
  }
}

function announce(job: EngineJob, run: Run, read: unknown): unknown {
  const { settings, listeners, operation, target } = job;
  const value = read === FAIL ? undefined : read;
  const details = { operation, target, context: settings.context, data: run.root };
  const found = run.issues();
  const addIssue: CheckContext['addIssue'] = (path, message, { code = 'check', params = NO_PARAMS } = {}) =>
    void verdict.issues.push(
      toIssue({ code, params, message, ownMessage: code === 'check' ? message : undefined }, parsePath(path), {
        messages: settings.messages,
      }),
    );
  const verdict = { ...details, value, issues: [...found], addIssue };
  listeners.emit('validate', verdict);
  // Without a value there is nothing to return, whatever issues a listener takes away.
  let issues = read === FAIL && verdict.issues.length === 0 ? found : verdict.issues;
  if (operation === 'validate') return issues.length > 0 ? new Report(issues) : value;
  if (issues.length === 0) {
    const last = run.aside({}, run.source);
    const result = job.commit ? job.commit(value, last) : value;
    if (result !== FAIL) {
      const warnings = run.warnings > 0 ? run.issues(true) : undefined;
      if (warnings) listeners.emit('warning', { ...details, value: result, warnings });
      const final: unknown = listeners.emit('afterMap', { ...details, value: result }).value;
      return warnings ? new Report(warnings, { value: final }) : final;
    }
    issues = last.issues();
  }
  const { fallback } = listeners.emit('error', { ...details, issues });
  return fallback === undefined ? new Report(issues) : fallback;
}

function outcomeOf(job: EngineJob, run: Run, value: unknown): unknown {
  if (job.listeners.active) return announce(job, run, value);
  const result = job.commit && run.failures === 0 ? job.commit(value, run) : value;
  return run.failures > 0 ? new Report(run) : run.warnings > 0 ? new Report(run, { value: result }) : result;
}

function needsAsync({ node, operation }: EngineJob): DefinitionError {
  const way =
    operation === 'validate' || operation === 'patch'
      ? `${operation}Async`
      : 'mapAsync, safeMapAsync or the async form of this function';
  return new DefinitionError(`${nameOf(node)} has an async rule, which a synchronous call would skip. Use ${way}.`);
}

function outcomeNow(job: EngineJob, run: Run, value: unknown): unknown {
  // An instance of a subclass can bring async rules that the plan of its field does not show.
  if (run.size !== run.failures + run.warnings && !run.stopped) throw needsAsync(job);
  return outcomeOf(job, run, value);
}

function attemptNow(job: EngineJob, input: unknown, source: Source | undefined): unknown {
  if (job.isAsync) throw needsAsync(job);
  const run = new Run(job.settings, source, input);
  const value = pass(job, run);
  return run.size === 0 && !job.listeners.active && !job.commit ? value : outcomeNow(job, run, value);
}

/** Hands the spare run over to the pass that has changed it, and puts a new one in its place. */
function giveAway(spare: Spare, { settings }: EngineJob, input: unknown): Run {
  const { run } = spare;
  // A pass that has thrown may have left other settings on its run.
  spare.run = new Run(settings, undefined, undefined);
  spare.isTaken = false;
  run.root = input;
  return run;
}

function recoverWithSpare(error: unknown, job: EngineJob, input: unknown, spare: Spare): unknown {
  const run = giveAway(spare, job, input);
  return outcomeOf(job, run, recover(error, job, run));
}

function attemptObserved(job: EngineJob, input: unknown, source: Source | undefined): unknown {
  const end = job.listeners.begin(job.operation, nameOf(job.node));
  let ok = false;
  try {
    const outcome = attemptNow(job, input, source);
    ok = !(outcome instanceof Report) || outcome.forgiven !== undefined;
    return outcome;
  } finally {
    end(ok);
  }
}

/** Makes what a call returns from a value or a `Report`. */
type Ending = (outcome: unknown, job: EngineJob) => unknown;

/** A value that the spare run has read without finding anything is returned as it is, with no look at what it is. */
function attemptAnd(end: Ending, job: EngineJob, input: unknown, source: Source | undefined): unknown {
  const { spare } = job;
  if (job.listeners.active === true) return end(attemptObserved(job, input, source), job);
  if (source !== undefined || spare === undefined || spare.isTaken === true || spare.read !== job.read)
    return end(attemptNow(job, input, source), job);
  const { run } = spare;
  let value: unknown;
  spare.isTaken = true;
  try {
    value = job.read(input, run, 0);
  } catch (error) {
    return end(recoverWithSpare(error, job, input, spare), job);
  }
  if (run.size !== 0) return end(outcomeOf(job, giveAway(spare, job, input), value), job);
  spare.isTaken = false;
  return value;
}

const asItIs: Ending = (outcome) => outcome;

/** Gives the value, or a `Report`. */
export function attempt(job: EngineJob, input: unknown, source?: Source): unknown {
  return attemptAnd(asItIs, job, input, source);
}

/** The same, with async rules. The result is boxed, since a value may have a field called `then`. */
export async function attemptAsync(job: EngineJob, input: unknown, source?: Source): Promise<Result<Loose>> {
  const end = job.listeners.active ? job.listeners.begin(job.operation, nameOf(job.node)) : undefined;
  let result: Result<unknown> | undefined;
  try {
    const run = new Run(job.settings, source, input);
    const value = pass(job, run);
    if (run.size > run.failures) await runDeferredAsync(run);
    return (result = toResult(outcomeOf(job, run, value)));
  } finally {
    end?.(result?.ok === true);
  }
}

export function toResult(outcome: unknown): Result<Loose> {
  if (!(outcome instanceof Report)) return { ok: true, value: outcome };
  const { forgiven, issues } = outcome;
  return forgiven ? { ok: true, value: forgiven.value, warnings: issues } : { ok: false, issues };
}

export function orNull<T>(outcome: unknown): T | null {
  return (outcome instanceof Report ? (outcome.forgiven ? outcome.forgiven.value : null) : outcome) as T | null;
}

const orThrow: Ending = (outcome, { settings }) => {
  if (!(outcome instanceof Report)) return outcome;
  if (outcome.forgiven) return outcome.forgiven.value;
  throw new settings.errorClass(outcome.issues);
};

export function readOrThrow<T>(job: EngineJob, input: unknown, source?: Source): T {
  return attemptAnd(orThrow, job, input, source) as T;
}

export async function readOrReject<T>(job: EngineJob, input: unknown, source?: Source): Promise<T> {
  const result = await attemptAsync(job, input, source);
  if (!result.ok) throw new job.settings.errorClass(result.issues);
  return result.value as T;
}

/** Reads without listeners, and without async rules, which are queued and then left alone. It throws on any issue. */
export function readInSilence(job: EngineJob, input: unknown, source?: Source): unknown {
  const run = new Run(job.settings, source, input);
  const value = pass({ ...job, listeners: new Listeners() }, run);
  if (run.failures > 0) throw new job.settings.errorClass(run.issues());
  return value;
}

/** A read that has its value, and whose verdict is asked for later. */
export interface Begun {
  /** `undefined` if no value could be made. It may be there although there are issues. */
  readonly value: unknown;
  /** Throws if an async rule is waiting. */
  issues(): readonly Issue[];
  issuesAsync(): Promise<readonly Issue[]>;
}

/** Reads without listeners, up to the async rules. */
export function begin(job: EngineJob, input: unknown): Begun {
  const quiet = job.listeners.active ? { ...job, listeners: new Listeners() } : job;
  const run = new Run(job.settings, undefined, input);
  const value = pass(quiet, run);
  return {
    value: value === FAIL ? undefined : value,
    issues: () => toResult(outcomeNow(quiet, run, value)).issues ?? [],
    async issuesAsync() {
      if (run.size > run.failures) await runDeferredAsync(run);
      return toResult(outcomeOf(quiet, run, value)).issues ?? [];
    },
  };
}
