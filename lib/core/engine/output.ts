import { limitFault } from '../errors/faults';
import { below, FaultError } from '../errors/issue';
import type { Node, ObjectNode } from '../plan/nodes';
import { isAwaited, later, whenWritten } from './awaiting';
import type { Reader, Run } from './run';
import type { Settings } from './settings';

/**
 * Gives plain data for a value, or `undefined` to leave it out. It throws a `FaultError` at its first fault. Only a
 * printer, which gives JSON text, is handed the `text` so far.
 */
export type Writer<T = unknown> = (value: unknown, out: EngineSettings, depth: number, text?: string) => T | undefined;

/**
 * Why a value that is not wire data is read: to validate it, to copy an instance that was given as input, as the result
 * of a caster or strategy, as a default, or as a part of what `t.patch` gave.
 */
export type MappedUse = 'validate' | 'copy' | 'result' | 'default' | 'patch';

/** Makes and caches the functions that read nodes. */
export interface ReadingEngine {
  readonly compiles: boolean;
  readonly reader: ((node: Node) => Reader) & { has(node: Node): boolean };
  mappedReader(this: void, use: MappedUse, node: Node): Reader;
}

/** The same, with the functions that write. */
export interface Engine extends ReadingEngine {
  /** What an object's `reader` leaves all but its common case to. */
  generalReader(this: void, node: ObjectNode): Reader;
  writer(this: void, node: Node): Writer;
  /** Writes an object by exactly these fields, whatever its class. */
  fieldsWriter(this: void, node: ObjectNode): Writer;
}

/** The settings as the engine knows them. */
export interface EngineSettings extends Settings {
  readonly engine: Engine;
}

export function engineOf(run: Run): ReadingEngine {
  return (run.settings as EngineSettings).engine;
}

export function checkDepth(out: EngineSettings, depth: number): void {
  if (depth >= out.maxDepth) throw new FaultError(limitFault('maxDepth', out.maxDepth));
}

/** Writes an item or an entry, which an async call may have to wait for. */
export function writePart(write: Writer, part: unknown, out: EngineSettings, depth: number): unknown {
  return isAwaited(part, out) ? later(part, out, (value) => write(value, out, depth)) : write(part, out, depth);
}

/** Writes the items of an array. As in JSON, one that has no form becomes `null`. */
export function writeItems(
  items: readonly unknown[],
  writerAt: (i: number) => Writer,
  out: EngineSettings,
  depth: number,
): unknown {
  checkDepth(out, depth);
  const plain: unknown[] = [];
  try {
    while (plain.length < items.length)
      plain.push(writePart(writerAt(plain.length), items[plain.length], out, depth + 1) ?? null);
  } catch (error) {
    throw below(error, [plain.length], items);
  }
  return whenWritten(plain, items, out);
}
