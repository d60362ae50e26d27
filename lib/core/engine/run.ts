import type { Description } from '../declare/facts';
import { DefinitionError } from '../errors/definition-error';
import { castFault, limitFault, promiseFault, typeFault } from '../errors/faults';
import { FAIL, FaultError, FaultyValue, type Fault, type Issue } from '../errors/issue';
import { toIssue } from '../errors/messages';
import { pathOfTrail, trailFrom, type Path, type Segment, type Trail } from '../errors/path';
import { wrongInputHint } from '../errors/wrong-input';
import type { Mode } from '../scalars/scalar';
import { isPromise, kindOf } from '../values/kinds';
import type { Settings, Source } from './settings';
import { worded } from './wording';

/** Reads one node. A value that only fails an assert is still returned, so that the rules around it can run too. */
export type Reader = (input: unknown, run: Run, depth: number) => unknown;

/** An issue in the making, or the place kept for the verdict of an assert that runs later. */
export interface PendingIssue {
  fault: Fault | undefined;
  /** The path. Containers add to it while unwinding. */
  trail: Trail | undefined;
  /** The `@Describe` of the field whose own issue it is. */
  about: Description | undefined;
  /** What `fault` was before it was forgiven. */
  warning?: Fault;
  /** Several fields may find this same fault; it is reported once. */
  repeats?: true;
  waiting?: unknown;
  /** Gives the verdict of an adapter's rule, which is awaited with the async asserts. */
  later?: () => Promise<Fault | undefined>;
}

/** Where the engine is. It is only kept up on the way to a callback that can ask. */
export interface Place {
  readonly up: Place | undefined;
  readonly path: Path;
  readonly parent: unknown;
}

/** What is known while a union tries one of its members. */
export interface Trial {
  /** Shared by all unions within the outermost: their outcomes by input and reader, and the sizes of inputs. */
  readonly memory: { outcomes: WeakMap<object, Map<Reader, unknown>>; sizes: WeakMap<object, number> };
  /** Some union around it picks the best member, so the keys that go unused are counted. */
  readonly isRanked: boolean;
  isCoerced: boolean;
  unused: number;
}

const NOTHING: PendingIssue[] = [];

/** The state of one pass over one input. */
export class Run implements Mode {
  /** The length of `pending`. A container sees that a child has added some by comparing this before and after. */
  size = 0;
  pending = NOTHING;
  /** How many of those hold a fault. */
  failures = 0;
  /** How many hold a warning. */
  warnings = 0;
  /** Why the work must stop. A union can recover from too many issues in a member, but not from too much depth. */
  stopped: false | 'issues' | 'depth' = false;
  place: Place | undefined = undefined;
  partial: boolean;
  /**
   * `maxDepth`, or 0 while objects are partial or their other keys matter. Compiled readers take their common case
   * above this depth, which is one test in place of four.
   */
  commonDepth: number;
  readonly maxDepth: number;
  /** Paths use property names, as they do in `validate`, and not the sender's. */
  byProperty = false;
  trial: Trial | undefined = undefined;
  /** What an adapter's hooks are given. It is made when the first one runs. */
  scope: unknown = undefined;
  /** Where the number that is being read sits in the input, and the last object that was copied from that input. */
  private found: readonly [holder: unknown, key: Segment] | undefined = undefined;
  copied: readonly [copy: object, original: object] | undefined = undefined;

  constructor(
    public settings: Settings,
    public source: Source | undefined,
    public root: unknown,
  ) {
    this.partial = settings.partial;
    this.commonDepth = !settings.partial && settings.unknownKeys === 'ignore' ? settings.maxDepth : 0;
    this.maxDepth = settings.maxDepth;
  }

  get zone(): string {
    return this.settings.zone;
  }

  get fromJson(): boolean {
    return this.source?.json !== undefined;
  }

  /** Containers call this before they hand a number to its reader. */
  noteNumber(holder: unknown, key: Segment): void {
    if (this.source?.json) this.found = [holder === this.copied?.[0] ? this.copied![1] : holder, key];
  }

  literalOf(value: number): string | undefined {
    return this.source?.json?.literalAt(this.found?.[0], this.found?.[1] ?? '', value);
  }

  /** Notes that a value was coerced. Where all values are text, that says nothing about the member of a union. */
  noteCoercion(): void {
    if (this.trial && !this.source?.isText) this.trial.isCoerced = true;
  }

  /** A run on the same input, whose issues are no part of this one. */
  aside(settings: Partial<Settings>, source: Source | undefined): Run {
    return new Run({ ...this.settings, ...settings }, source, this.root);
  }

  push(issue: PendingIssue): void {
    if (this.size === 0) this.pending = [];
    this.size = this.pending.push(issue);
    if (issue.fault) this.countFailure();
    else if (issue.warning) this.warnings++;
  }

  countFailure(): void {
    if (++this.failures > this.settings.maxIssues || this.settings.stopAtFirstIssue) this.stopped ||= 'issues';
  }

  /** Reports a fault of the value being read, or of what is at `path` inside it. */
  add(fault: Fault, path?: Path): typeof FAIL {
    this.push({ fault, trail: path && trailFrom(path, undefined), about: undefined });
    return FAIL;
  }

  mismatch(expected: string, input: unknown, hint?: string): typeof FAIL {
    if (input instanceof FaultyValue) return this.add(input.fault);
    if (isPromise(input)) return this.add(promiseFault(expected));
    const kind = kindOf(input);
    if (kind === 'object' && /object|array/.test(expected)) hint ??= wrongInputHint(input);
    return this.add(typeFault(expected, kind === 'bigint' && this.fromJson ? 'number' : kind, hint));
  }

  tooDeep(): typeof FAIL {
    this.stopped = 'depth';
    return this.add(limitFault('maxDepth', this.settings.maxDepth));
  }

  /** Reports what a user's conversion threw. */
  caught(error: unknown, path: Path = []): typeof FAIL {
    if (error instanceof DefinitionError) throw error;
    return error instanceof FaultError
      ? this.add(error.fault, [...path, ...error.segments])
      : this.add(castFault(error), path);
  }

  /** Puts `path` before the paths of the pending issues from `mark` on, and returns the next mark. */
  prefix(mark: number, path: Path, about?: Description): number {
    for (let i = mark; i < this.size; i++) {
      const issue = this.pending[i]!;
      if (issue.trail === undefined) issue.about = about;
      issue.trail = trailFrom(path, issue.trail);
    }
    return this.size;
  }

  failedSince(mark: number): boolean {
    for (let i = mark; i < this.size; i++) if (this.pending[i]!.fault) return true;
    return false;
  }

  /** Takes the pending issues from `mark` on out of the run. */
  takeBack(mark: number): PendingIssue[] {
    const taken = this.pending.splice(mark);
    this.size = mark;
    for (const { fault, warning } of taken) {
      if (fault) this.failures--;
      else if (warning) this.warnings--;
    }
    return taken;
  }

  /** Takes back an attempt that has failed, and gives its issues. Too much depth is not forgiven. */
  forgive(mark: number): PendingIssue[] | undefined {
    if (this.stopped === 'depth') return undefined;
    this.stopped = false;
    return this.takeBack(mark);
  }

  /** The issues, or those that were forgiven. */
  issues(forgiven = false): Issue[] {
    const { pending, settings } = this;
    const { messages, maxIssues } = settings;
    const stopAtFirstIssue = settings.stopAtFirstIssue && !forgiven;
    const issues: Issue[] = [];
    for (let i = 0; i < pending.length; i++) {
      const { fault, warning, trail, about, repeats } = pending[i]!;
      const found = forgiven ? warning : fault;
      if (found === undefined) continue;
      const issue = worded(found, pathOfTrail(trail), about, this);
      if (repeats && isAmong(issues, issue)) continue;
      if (issues.push(issue) === maxIssues || stopAtFirstIssue) break;
    }
    if ((forgiven ? this.warnings : this.failures) > maxIssues && !stopAtFirstIssue) {
      issues.push(toIssue(limitFault('maxIssues', maxIssues), [], { messages }));
    }
    return issues;
  }
}

function isAmong(issues: readonly Issue[], issue: Issue): boolean {
  return issues.some(({ path, code }) => path === issue.path && code === issue.code);
}
