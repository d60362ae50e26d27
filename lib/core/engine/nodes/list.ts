import { FAIL } from '../../errors/issue';
import type { ListNode, TupleNode } from '../../plan/nodes';
import { isSet } from '../../values/kinds';
import { evaluate, js } from '../code';
import { needsPlace, readItem } from '../context';
import { forgives } from '../forgiving';
import { emitRead } from '../inline';
import { writeItems, type Engine, type Writer } from '../output';
import type { Reader, Run } from '../run';
import { emitObject, hasCommonCase } from './object-compiled';

function readItems(
  input: unknown[],
  readerAt: (i: number) => Reader,
  tracked: boolean,
  run: Run,
  depth: number,
  drops = false,
): unknown {
  if (depth >= run.maxDepth) return run.tooDeep();
  const items: unknown[] = [];
  let failed = false;
  for (let i = 0; i < input.length; i++) {
    const mark = run.size;
    const item = readItem(readerAt(i), input[i], i, tracked, run, depth, input);
    if (drops && forgives(run, mark)) continue;
    if (run.stopped) return FAIL;
    if (item === FAIL) failed = true;
    items.push(item);
  }
  return failed ? FAIL : items;
}

export function listReader(node: ListNode, read: Reader): Reader {
  const tracked = needsPlace(node);
  const readerAt = (): Reader => read;
  return (input, run, depth) => {
    if (!Array.isArray(input)) return run.mismatch('array', input);
    const items = readItems(input, readerAt, tracked, run, depth, node.drops);
    return node.container === 'set' && items !== FAIL ? new Set(items as unknown[]) : items;
  };
}

/** A list holds the reader of a class as small as this, for which a call would be much of the work. */
const MOST_INLINED_FIELDS = 16;

export function compileListReader(node: ListNode, engine: Engine): Reader | undefined {
  if (needsPlace(node) || node.drops) return undefined;
  const { item } = node;
  const read =
    hasCommonCase(item) && item.fields.length <= MOST_INLINED_FIELDS
      ? js`{ const input = v, depth = itemDepth; ${emitObject(item, js`v`, engine)} }`
      : emitRead(item, js`v`, js`i`, engine);
  return evaluate(js`function readList(input, run, depth) {
    if (!Array.isArray(input)) return run.mismatch('array', input);
    if (depth >= run.maxDepth) return run.tooDeep();
    const length = input.length, items = new Array(length), itemDepth = depth + 1;
    let mark = run.size, failed = false, verdict;
    for (let i = 0; i < length; i++) {
      let v = input[i];
      ${read}
      if (run.size !== mark) {
        mark = run.prefix(mark, [i]);
        if (run.stopped) return ${FAIL};
        if (v === ${FAIL}) failed = true;
      }
      items[i] = v;
    }
    return failed ? ${FAIL} : ${node.container === 'set' ? js`new Set(items)` : js`items`};
  }`);
}

export function tupleReader(node: TupleNode, readers: readonly Reader[]): Reader {
  const tracked = needsPlace(node);
  const { length } = readers;
  return (input, run, depth) => {
    if (!Array.isArray(input)) return run.mismatch('array', input);
    if (input.length !== length)
      return run.mismatch('array', input, `it must have ${length} item${length === 1 ? '' : 's'}`);
    return readItems(input, (i) => readers[i]!, tracked, run, depth);
  };
}

export function itemsOf(value: unknown): readonly unknown[] | undefined {
  return Array.isArray(value) ? value : isSet(value) ? [...value] : undefined;
}

export function listWriter(writerAt: (index: number) => Writer, other: Writer): Writer {
  return (value, out, depth) => {
    const items = itemsOf(value);
    return items ? writeItems(items, writerAt, out, depth) : other(value, out, depth);
  };
}
