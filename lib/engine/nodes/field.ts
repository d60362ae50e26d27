import { REQUIRED } from '../../errors/faults';
import type { Path } from '../../errors/path';
import type { FieldPlan } from '../../plan/nodes';
import { judgesMissing } from '../../plan/rules';
import { canHold, getKey, getPath, isInherited } from '../../values/keys';
import type { Fields } from '../../values/kinds';
import { js, type Code } from '../code';
import { contextOf, needsPlace, placeBelow } from '../context';
import { isDemanded } from '../foreign';
import { emitRead, isInlinable } from '../inline';
import type { Engine } from '../output';
import { FAIL, type Reader, type Run } from '../run';
import { refusePromise } from '../verdict';
import { assertsWhere } from './ruled';

/** Reads a field from the object that holds it. Gives its value, `undefined` if it is missing, or `FAIL`. */
export type FieldReader = (holder: Fields, run: Run, depth: number) => unknown;

/** How many keys of the path lead to a value that can't hold the next one; 0 if none do. `null` holds nothing. */
function blockedAfter(holder: Fields, path: Path): number {
  let value: unknown = holder;
  for (const [i, key] of path.entries()) {
    if (value === undefined || value === null) break;
    if (!canHold(value, key)) return i;
    value = getKey(value, key);
  }
  return 0;
}

export function isSent(field: FieldPlan, holder: Fields): boolean {
  return field.input.some((path) => getPath(holder, path) !== undefined || blockedAfter(holder, path) > 0);
}

/** For `contact.email`, `{ "contact": 5 }` is a wrong type, which must not pass for a missing optional field. */
function reportBlocked(field: FieldPlan, holder: Fields, run: Run): boolean {
  for (const path of field.input) {
    const outer = path.slice(0, blockedAfter(holder, path));
    if (outer.length === 0) continue;
    run.mismatch(typeof path[outer.length] === 'number' ? 'array' : 'object', getPath(holder, outer));
    run.entries[run.size - 1]!.repeats = true;
    run.prefix(run.size - 1, outer);
    return true;
  }
  return false;
}

/** The field's one key, if a plain property read finds it. */
function directKey({ input }: FieldPlan): string | undefined {
  const key = input[0]?.[0] as string;
  return input.length === 1 && input[0]!.length === 1 && !isInherited(key) ? key : undefined;
}

function compute(field: FieldPlan, input: unknown, run: Run): unknown {
  try {
    return refusePromise(field.compute!(input, contextOf(run)), `The @Computed of ${field.property}`);
  } catch (error) {
    return run.caught(error);
  }
}

export function fieldReader(field: FieldPlan, read: Reader): FieldReader {
  const direct = directKey(field);
  const tracked = field.compute !== undefined || needsPlace(field.node);
  const hasDefault = field.fallback !== undefined || field.initial !== undefined;
  const judgeMissing = hasDefault ? undefined : assertsWhere(field.node, judgesMissing);
  const demanded = isDemanded(field);
  return (holder, run, depth) => {
    const { size: mark, place } = run;
    let path = field.key;
    let value: unknown;
    if (direct !== undefined) {
      value = holder[direct];
    } else {
      path = field.input.find((candidate) => (value = getPath(holder, candidate)) !== undefined) ?? path;
      if (value === undefined && reportBlocked(field, holder, run)) return FAIL;
    }

    if (tracked) run.place = placeBelow(run, path, holder);
    if (field.compute && (value !== undefined || !run.partial)) value = compute(field, value, run);
    if (value !== undefined && value !== FAIL) value = read(value, run, depth + 1);
    if (value === undefined && !run.partial) value = demanded ? run.add(REQUIRED) : judgeMissing?.(value, run, mark);
    if (tracked) run.place = place;
    if (run.size !== mark) run.prefix(mark, path, field.description?.label);
    return value;
  };
}

/** Statements that declare `v` and read the field into it. All but the common case goes to `fieldReader`. */
export function emitField(field: FieldPlan, v: Code, engine: Engine): Code {
  if (field.input.length === 0 && !field.compute) return js`let ${v};`;
  const key = directKey(field);
  const noted = js`if (run.stopped) return ${FAIL}; if (${v} === ${FAIL}) failed = true;`;
  if (key === undefined || field.compute || !isInlinable(field.node) || assertsWhere(field.node, judgesMissing)) {
    return js`const ${v} = ${fieldReader(field, engine.reader(field.node))}(input, run, depth);
      if (run.size !== mark) { mark = run.size; ${noted} }`;
  }
  const missing = isDemanded(field) ? js`else if (!run.partial) ${v} = run.add(${REQUIRED});` : js``;
  return js`let ${v} = input[${key}];
    if (${v} !== undefined) { ${emitRead(field.node, v, engine)} } ${missing}
    if (run.size !== mark) { mark = run.prefix(mark, ${field.key}, ${field.description?.label}); ${noted} }`;
}
