import type { AssertRule } from '../../declare/rule';
import { refusePromise } from '../../errors/callbacks';
import { enumFault } from '../../errors/faults';
import { FAIL } from '../../errors/issue';
import { missingFault } from '../../errors/missing';
import type { Path } from '../../errors/path';
import type { ReadField } from '../../plan/fields';
import { isTagOf } from '../../plan/membership';
import type { FieldPlan, Tag } from '../../plan/nodes';
import { judgesMissing } from '../../plan/rules';
import { blockedAfter, hasNullAbove, sentAt } from '../../plan/sent';
import { getPath, isInherited } from '../../values/keys';
import type { Fields } from '../../values/kinds';
import { join, js, type Code } from '../code';
import { contextOf, needsPlace, placeBelow } from '../context';
import { orFallback } from '../forgiving';
import { emitAsserts, emitRead, isInlinable, shortcutOf } from '../inline';
import type { Engine } from '../output';
import type { Reader, Run } from '../run';
import type { Source } from '../settings';
import { assertsWhere, reportVerdict } from './ruled';
import { emitIs } from './scalar';

/** Reads a field from the object that holds it. Gives its value, `undefined` if it is missing, or `FAIL`. */
export type FieldReader = (holder: Fields, run: Run, depth: number) => unknown;

/** For `contact.email`, `{ "contact": 5 }` is a wrong type, which must not pass for a missing optional field. */
function reportBlocked(field: FieldPlan, holder: Fields, run: Run): boolean {
  for (const path of field.input) {
    const outer = path.slice(0, blockedAfter(holder, path));
    if (outer.length === 0) continue;
    run.mismatch(typeof path[outer.length] === 'number' ? 'array' : 'object', getPath(holder, outer));
    run.pending[run.size - 1]!.repeats = true;
    run.prefix(run.size - 1, outer);
    return true;
  }
  return false;
}

/** The field's one key, if a plain property read finds it. */
function directKey({ input, supplied, tag, skipsNull }: ReadField): string | undefined {
  const key = input[0]?.[0] as string;
  const isDirect = input.length === 1 && input[0]!.length === 1 && !isInherited(key);
  return isDirect && !supplied && !skipsNull && tag?.picksMember !== false ? key : undefined;
}

function compute(field: FieldPlan, input: unknown, run: Run): unknown {
  try {
    return refusePromise(field.compute!(input, contextOf(run)), `The @Computed of ${field.property}`);
  } catch (error) {
    return run.caught(error);
  }
}

/** Reads the value that was found in the holder, or `undefined`. `path` is where it was found. */
type ValueReader = (value: unknown, holder: Fields, run: Run, depth: number, path?: Path) => unknown;

function valueReader(field: ReadField, read: Reader): ValueReader {
  const tracked = field.compute !== undefined || needsPlace(field.node);
  const { node } = field;
  const lenient = node.kind === 'ruled' && node.standIn ? node : undefined;
  const hasDefault = field.fallback !== undefined || field.initial !== undefined || field.hasOwnDefault;
  const judgeMissing = hasDefault ? undefined : assertsWhere(field.node, judgesMissing);
  const [demanded, isComputed, key] = [field.isDemanded, field.compute !== undefined, field.key];
  return (found, holder, run, depth, path = key) => {
    const { size: mark, place } = run;
    let value = found;
    if (typeof value === 'number' && run.source) run.noteNumber(getPath(holder, path.slice(0, -1)), path.at(-1)!);
    if (tracked) run.place = placeBelow(run, path, holder);
    if (isComputed && (value !== undefined || !run.partial)) value = compute(field, value, run);
    if (value !== undefined && value !== FAIL) value = read(value, run, depth + 1);
    if (value === undefined && !run.partial) {
      value = demanded
        ? run.add(run.source?.missingFault?.() ?? missingFault(field.supplied ? undefined : holder, key))
        : judgeMissing?.(value, run, mark);
      if (lenient) value = orFallback(lenient, value, run, mark, depth);
    }
    if (tracked) run.place = place;
    if (run.size !== mark) run.prefix(mark, path, field.description);
    return value;
  };
}

/** A supplied value is text, so it is converted even under `strict`, which still holds for the data around it. */
function suppliedReader({ data, shape }: NonNullable<FieldPlan['supplied']>, readValue: ValueReader): FieldReader {
  return (holder, run, depth) => {
    const { source } = run;
    run.source = { isText: true, shape: shape as Source['shape'] };
    const value = readValue(data, holder, run, depth);
    run.source = source;
    return value;
  };
}

/** A class that is mapped by itself may be sent without its tag, but not with another's. */
function tagReader(field: ReadField, tag: Tag, read: FieldReader): FieldReader {
  const { key, description, supplied } = field;
  return (holder, run, depth) => {
    const mark = run.size;
    const [sent, value] = [supplied ? supplied.data : sentAt(field, holder, key), read(holder, run, depth)];
    if (value === FAIL || run.failedSince(mark)) return value;
    const isOwn =
      value === undefined ? isTagOf(tag, sent) : isTagOf(tag, value) || (sent !== undefined && isTagOf(tag, sent));
    if (isOwn) return value;
    run.add(enumFault(tag.values));
    run.prefix(run.size - 1, key, description);
    return FAIL;
  };
}

export function fieldReader(field: ReadField, read: Reader): FieldReader {
  const { supplied, tag } = field;
  if (tag?.picksMember === false) return tagReader(field, tag, fieldReader({ ...field, tag: undefined }, read));
  // A field that is never sent is only here for its default.
  if (field.input.length === 0 && !field.compute && !supplied) return () => undefined;
  const readValue = valueReader(field, read);
  if (supplied) return suppliedReader(supplied, readValue);
  const direct = directKey(field);
  if (direct !== undefined) return (holder, run, depth) => readValue(holder[direct], holder, run, depth);
  return (holder, run, depth) => {
    let value: unknown;
    const path = field.input.find((candidate) => (value = sentAt(field, holder, candidate)) !== undefined);
    if (value === undefined && field.takesNullAbove && hasNullAbove(field, holder)) value = null;
    else if (value === undefined && reportBlocked(field, holder, run)) return FAIL;
    return readValue(value, holder, run, depth, path);
  };
}

/** Puts the issues from `mark` on at the field, and says whether the work must stop. */
function placeIssues(field: FieldPlan, mark: number, run: Run): boolean {
  run.prefix(mark, field.key, field.description);
  return run.stopped !== false;
}

/** What takes the rule's verdict on the field's value if that is not `true`, and says whether the work must stop. */
function refuser(rule: AssertRule, field: FieldPlan): (verdict: unknown, run: Run) => boolean {
  return (verdict, run) => {
    const mark = run.size;
    reportVerdict(verdict, rule, run);
    return placeIssues(field, mark, run);
  };
}

/** A `fieldReader` for the node's own reader, which it passes over in the common case. */
export function quickFieldReader(field: ReadField, read: Reader): FieldReader {
  const direct = directKey(field);
  const shortcut = field.compute ? undefined : shortcutOf(field.node);
  if (direct === undefined || !shortcut) return fieldReader(field, read);
  const [{ is }, { asserts }, readValue] = [shortcut.scalar, shortcut, valueReader(field, read)];
  const refusers = asserts.map((rule) => refuser(rule, field));
  return (holder, run, depth) => {
    const value = holder[direct];
    if (!is(value)) return readValue(value, holder, run, depth);
    for (let i = 0; i < asserts.length; i++) {
      const verdict = asserts[i]!.test(value, undefined!);
      if (verdict !== true && refusers[i]!(verdict, run)) break;
    }
    return value;
  };
}

/** The common case of a field, in steps, so that an object can test all its fields before any callback runs. */
export interface CommonCase {
  /** Declares the field's variable, and puts its input there. */
  readonly take: Code;
  /** Whether this is the common case. It runs none of the user's code. Without a test, every case is. */
  readonly test?: Code;
  /** Turns the variable into the field's value. If the work must stop, it leaves the block called `object`. */
  readonly read: Code;
  /** The value may then be `FAIL`. */
  readonly mayFail: boolean;
}

function emitStop(): Code {
  return js`if (run.stopped !== false) break object;`;
}

export function emitCommonCase(field: ReadField, v: Code, engine: Engine): CommonCase {
  const { node, isDemanded } = field;
  if (field.input.length === 0 && !field.compute && !field.tag && !field.supplied)
    return { take: js`let ${v};`, read: js``, mayFail: false };
  const key = directKey(field);
  if (key === undefined || field.compute || !isInlinable(node) || assertsWhere(node, judgesMissing)) {
    const read = js`${v} = ${fieldReader(field, engine.reader(node))}(input, run, depth); ${emitStop()}`;
    return { take: js`let ${v};`, read, mayFail: true };
  }
  const take = js`let ${v} = input[${key}];`;
  const ifSent = (read: Code): Code => (isDemanded ? read : js`if (${v} !== undefined) { ${read} }`);
  const shortcut = shortcutOf(node);
  if (!shortcut) {
    const read = js`const mark = run.size; ${emitRead(node, v, js`${key}`, engine)}
      if (run.size !== mark && ${placeIssues}(${field}, mark, run)) break object;`;
    return {
      take,
      test: isDemanded ? js`${v} !== undefined` : undefined,
      read: ifSent(js`{ ${read} }`),
      mayFail: true,
    };
  }
  const { scalar, asserts, takesNull } = shortcut;
  const tests = [emitIs(scalar, v)];
  if (!isDemanded) tests.push(js`${v} === undefined`);
  if (takesNull) tests.push(js`${v} === null`);
  const judge = emitAsserts(asserts, v, (rule) => js`if (${refuser(rule, field)}(verdict, run)) break object;`);
  const read = asserts.length === 0 ? judge : ifSent(takesNull ? js`if (${v} !== null) { ${judge} }` : judge);
  return { take, test: js`(${join(tests, js` || `)})`, read, mayFail: false };
}

/** Statements that declare `v` and read the field into it. All but the common case goes to the interpreter's parts. */
export function emitField(field: ReadField, v: Code, engine: Engine): Code {
  const { take, test, read } = emitCommonCase(field, v, engine);
  if (!test) return js`${take} ${read}`;
  return js`${take}
    if (${test}) { ${read} }
    else { ${v} = ${valueReader(field, engine.reader(field.node))}(${v}, input, run, depth); ${emitStop()} }`;
}
