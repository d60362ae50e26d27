// Values that no type describes. They are written by looking at them, so a hidden field stays hidden wherever its
// instance sits.
import { DUPLICATE_KEY, promiseFault, typeFault } from '../../errors/faults';
import { below, FaultError } from '../../errors/issue';
import { instanceNode } from '../../plan/planner';
import { formatTimestamp } from '../../scalars/iso';
import { setKey } from '../../values/keys';
import { classOf, isDate, isDateTime, isMap, isPromise, isSet, kindOf, type Fields } from '../../values/kinds';
import { isPage } from '../../values/paginate';
import { whenWritten } from '../awaiting';
import { checkDepth, writeItems, writePart, type EngineSettings, type Writer } from '../output';
import type { Reader } from '../run';
import { checkSelection, stepTo, unselected } from '../selection';

/** Instances of classes are not looked into: they were not parsed from anything, and writing has its own limit. */
function fitsDepth(value: unknown, room: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value)) return room > 0 && value.every((item) => fitsDepth(item, room - 1));
  if (!classOf(value)) return room > 0 && Object.values(value).every((item) => fitsDepth(item, room - 1));
  return isSet(value) || isMap(value) ? fitsDepth([...value.values()], room) : true;
}

export const readUnknown: Reader = (input, run, depth) =>
  typeof input !== 'object' || fitsDepth(input, run.maxDepth - depth) ? input : run.tooDeep();

export function writeEntries(
  entries: Iterable<readonly [unknown, unknown]>,
  writeKey: Writer,
  writeValue: Writer,
  out: EngineSettings,
  depth: number,
  holder: unknown,
): unknown {
  checkDepth(out, depth);
  const plain: Fields = {};
  for (const [key, item] of entries) {
    const written = writeKey(key, out, depth + 1);
    if (typeof written === 'object' || written === undefined) {
      throw new FaultError(typeFault('object', 'map', `a key of the map is of the kind ${kindOf(key)}, not text`));
    }
    const name = `${written as string}`;
    const inner = out.selection ? stepTo(out, name, () => name.split('.'), true)?.out : out;
    if (!inner) continue;
    try {
      if (Object.hasOwn(plain, name)) throw new FaultError(DUPLICATE_KEY);
      const value = writePart(writeValue, item, inner, depth + 1);
      if (value !== undefined) setKey(plain, name, value);
    } catch (error) {
      throw below(error, [name], holder);
    }
  }
  return whenWritten(plain, holder, out);
}

/** A selection is about the items of a page, and not about what is around them. */
export function writePage(page: object, writeList: Writer, out: EngineSettings, depth: number): unknown {
  const { data } = page as Fields;
  const writeValue: Writer = (value, plain, below) =>
    value === data ? writeList(value, out, below) : writeUnknown(value, plain, below);
  return writeEntries(Object.entries(page), writeUnknown, writeValue, unselected(out), depth, page);
}

/** No type has said which paths there are. In a list, it is enough that one of the items has a path. */
function writeSelected(items: readonly unknown[], out: EngineSettings, depth: number): unknown {
  const nodes = items.map((item) => instanceNode(item, out));
  const known = [...new Set(nodes)].filter((node) => node !== undefined);
  if (known.length > 0) checkSelection(known, out);
  return writeItems(items, (i) => (nodes[i] ? out.engine.writer(nodes[i]) : writeUnknown), out, depth);
}

function writeObject(value: object, out: EngineSettings, depth: number): unknown {
  if (Array.isArray(value))
    return out.selection ? writeSelected(value, out, depth) : writeItems(value, () => writeUnknown, out, depth);
  const node = instanceNode(value, out);
  if (!node)
    return out.selection && isPage(value)
      ? writePage(value, writeUnknown, out, depth)
      : writeUndeclared(value, out, depth);
  if (out.selection) checkSelection([node], out);
  return out.engine.writer(node)(value, out, depth);
}

/** For an object that no plan is to be looked up for. */
export function writeUndeclared(value: object, out: EngineSettings, depth: number): unknown {
  if (isDate(value)) return Number.isNaN(value.getTime()) ? null : formatTimestamp(value);
  // ISO text can't hold the seconds of an offset, as old local times have them.
  if (isDateTime(value) && value.isValid && !Number.isInteger(value.offset)) return value.toUTC().toISO();
  if (isSet(value)) return writeObject([...value], out, depth);
  if (isMap(value)) return writeEntries(value, writeUnknown, writeUnknown, out, depth, value);
  if (isPromise(value)) throw new FaultError(promiseFault('value'));
  const { toJSON } = value as Fields;
  const form: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (form === value) return writeEntries(Object.entries(value), writeUnknown, writeUnknown, out, depth, value);
  checkDepth(out, depth - 1);
  return writeUnknown(form, out, depth + 1);
}

export const writeUnknown: Writer = (value, out, depth) => {
  switch (typeof value) {
    case 'object':
      return value && writeObject(value, out, depth);
    case 'bigint':
      return value.toString();
    case 'function':
    case 'symbol':
      return undefined;
    default:
      return value;
  }
};
