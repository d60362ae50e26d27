// The engine's side of an adapter's hooks.
import type { ClassHooks, Hook, Inspection, Scope } from '../declare/hooks';
import { unknownKeyFault } from '../errors/faults';
import { FAIL, type Fault } from '../errors/issue';
import type { Segment } from '../errors/path';
import type { HookedNode, Node, ObjectNode } from '../plan/nodes';
import type { Class, Fields } from '../values/kinds';
import { evaluate, join, js, type Code } from './code';
import { placeBelow } from './context';
import { writeLeniently } from './nodes/misfit';
import { readUnknown } from './nodes/unknown';
import { engineOf, type Writer } from './output';
import type { Reader, Run } from './run';

/** What a scope has looked up about a class. */
interface Known {
  readonly target: Class;
  readonly node: Node | undefined;
  read?: Reader;
  inspect?: Inspector;
}

class RunScope implements Scope {
  /** The depth of the value that the running hook was given. */
  depth = 0;
  isValidating = false;
  /** The items of a list are mostly of one class. */
  private last: Known | undefined = undefined;

  constructor(readonly run: Run) {}

  get isText(): boolean {
    return this.run.source?.isText === true;
  }
  get isPartial(): boolean {
    return this.run.partial;
  }
  get isStopped(): boolean {
    return this.run.stopped !== false;
  }
  get issueCount(): number {
    return this.run.failures;
  }
  get parent(): unknown {
    return this.run.place?.parent;
  }

  knows(target: Class): boolean {
    return this.lookUp(target).node !== undefined;
  }

  hooksOf(target: Class): ClassHooks | undefined {
    const { node } = this.lookUp(target);
    return node?.kind === 'object' ? node.hooks : undefined;
  }

  keysOf(input: object): string[] {
    return this.run.settings.planner.keysOf(input);
  }

  read(input: unknown, target: Class): unknown {
    const known = this.lookUp(target);
    return (known.read ??= engineOf(this.run).reader(known.node!))(input, this.run, this.depth);
  }

  keep(input: unknown): unknown {
    return readUnknown(input, this.run, this.depth);
  }

  attempt(step: Hook, input: unknown): unknown {
    const mark = this.run.size;
    const value = step(input, this);
    return value === FAIL && this.run.forgive(mark) ? input : value;
  }

  at(key: Segment, step: Hook, item: unknown): unknown {
    const { run } = this;
    const { size, place } = run;
    if (place) run.place = placeBelow(run, [key]);
    const value = runHook(step, item, run, this.depth + 1);
    run.place = place;
    if (run.size !== size) run.prefix(size, [key]);
    return value;
  }

  isTooDeep(): boolean {
    return this.depth >= this.run.maxDepth && this.run.tooDeep() === FAIL;
  }

  validate(instance: object, target: Class): void {
    const { run } = this;
    const { byProperty } = run;
    run.byProperty = true;
    engineOf(run).mappedReader('validate', this.lookUp(target).node!)(instance, run, this.depth);
    run.byProperty = byProperty;
  }

  inspect(instance: object, target: Class): void {
    const known = this.lookUp(target);
    known.inspect ??= inspectorOf(known.node as ObjectNode, this.run);
    if (!this.isStopped) known.inspect(instance as Fields, this, undefined);
  }

  report(fault: Fault): typeof FAIL {
    return this.run.add(fault);
  }

  reportType(expected: string, input: unknown): typeof FAIL {
    return this.run.mismatch(expected, input);
  }

  reportUnknown(key: string): void {
    if (this.run.settings.unknownKeys !== 'ignore' && !this.isStopped) this.run.add(unknownKeyFault(undefined), [key]);
  }

  reportThrown(error: unknown): typeof FAIL {
    return this.run.caught(error);
  }

  reportLater(check: () => Promise<Fault | undefined>): void {
    this.run.push({ fault: undefined, trail: undefined, about: undefined, later: check });
  }

  private lookUp(target: Class): Known {
    if (this.last?.target === target) return this.last;
    const node = this.run.settings.planner.instanceNodeOf(target);
    return (this.last = { target, node, read: undefined, inspect: undefined });
  }
}

function scopeOf(run: Run): RunScope {
  return (run.scope ??= new RunScope(run)) as RunScope;
}

export function runHook(hook: Hook, value: unknown, run: Run, depth: number): unknown {
  const scope = scopeOf(run);
  const outer = scope.depth;
  scope.depth = depth;
  const result = hook(value, scope);
  scope.depth = outer;
  return result;
}

export function hookedReader({ hooks }: HookedNode, readInner: Reader): Reader {
  const hook = hooks.reader((value, scope) => readInner(value, (scope as RunScope).run, (scope as RunScope).depth));
  return (input, run, depth) => runHook(hook, input, run, depth);
}

/** A value that the adapter checks or changes may have any shape. */
export function hookedWriter({ hooks }: HookedNode, writeInner: Writer): Writer {
  return hooks.enforcesType && !hooks.reshapes
    ? writeInner
    : (value, out, depth) => writeLeniently(writeInner, value, out, depth);
}

function emitTests(tests: Inspection['tests']): Code {
  return tests ? join([js`true`, ...tests.map((test) => js`${test}(v)`)], js` && `) : js`false`;
}

/** One function that says whether an object's properties pass their tests; `undefined` where no code can be made. */
export function compileTests(
  cases: readonly Pick<Inspection, 'property' | 'tests'>[],
): ((object: object) => boolean) | undefined {
  const statements = cases.map(
    ({ property, tests }) => js`v = object[${property}]; if (!(${emitTests(tests)})) return false;`,
  );
  return evaluate(js`function passes(object) { let v; ${join(statements)} return true; }`);
}

type Inspector = (instance: Fields, scope: RunScope, failed: readonly string[] | undefined) => void;

function makeInspector(node: ObjectNode, compiles: boolean): Inspector {
  const cases = node.hooks!.inspections.map(({ property, tests, inspect }) => {
    const key = node.fields.find((field) => field.property === property)?.key ?? [property];
    /** Returns whether the work must stop. */
    const look = (value: unknown, instance: object, scope: RunScope): boolean => {
      const { run } = scope;
      const mark = run.size;
      scope.depth++;
      inspect(value, instance, scope);
      scope.depth--;
      if (run.size !== mark) run.prefix(mark, run.byProperty ? [property] : key);
      return run.stopped !== false;
    };
    return { property, tests, look };
  });
  const walk: Inspector = (instance, scope, failed) => {
    for (const { property, tests, look } of cases) {
      if (failed?.includes(property)) continue;
      const value = instance[property];
      if (!tests?.every((test) => test(value)) && look(value, instance, scope)) return;
    }
  };
  if (!compiles) return walk;
  const statements = cases.map(({ property, tests, look }) => {
    return js`v = instance[${property}]; if (!(${emitTests(tests)}) && ${look}(v, instance, scope)) return;`;
  });
  const unrolled = js`function inspect(instance, scope, failed) {
    if (failed?.length) return ${walk}(instance, scope, failed);
    let v; ${join(statements)}
  }`;
  return evaluate<Inspector>(unrolled) ?? walk;
}

const inspectors = [new WeakMap<ObjectNode, Inspector>(), new WeakMap<ObjectNode, Inspector>()] as const;

function inspectorOf(node: ObjectNode, run: Run): Inspector {
  const { compiles } = engineOf(run);
  const known = inspectors[compiles ? 1 : 0];
  return known.get(node) ?? known.set(node, makeInspector(node, compiles)).get(node)!;
}

/** Runs the inspections of a class that has hooks. The properties that `failed` have their issues already. */
export function inspect(
  node: ObjectNode,
  instance: object,
  run: Run,
  depth: number,
  failed?: readonly string[],
  isValidating = false,
): void {
  const scope = scopeOf(run);
  if (!isValidating && node.hooks!.waits(scope)) return;
  const { depth: outer, isValidating: was } = scope;
  scope.depth = depth;
  scope.isValidating = isValidating;
  if (!scope.isStopped) inspectorOf(node, run)(instance as Fields, scope, failed);
  scope.depth = outer;
  scope.isValidating = was;
}
