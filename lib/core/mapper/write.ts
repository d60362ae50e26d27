// Writes one outermost value: listeners, the envelope, and failures as errors.
import { andThen, isAwaited, later } from '../engine/awaiting';
import { writePage, writeUnknown } from '../engine/nodes/unknown';
import type { EngineSettings } from '../engine/output';
import { printerFor } from '../engine/print/print';
import { checkSelection, unselected } from '../engine/selection';
import type { Settings } from '../engine/settings';
import { namingCycle } from '../errors/cycle';
import { limitFault } from '../errors/faults';
import { FaultError } from '../errors/issue';
import { MappingError, OutputError } from '../errors/mapping-error';
import { toIssue } from '../errors/messages';
import { listOf, type Node } from '../plan/nodes';
import { instanceNode } from '../plan/planner';
import { coreOf, kindsOf, nameOf } from '../plan/walk';
import { isSet, kindOf } from '../values/kinds';
import { unwrapped } from '../values/models';
import { isPage } from '../values/paginate';
import { wrapKey } from './envelope';
import { noteResult } from './results';
import type { Runtime, Writing } from './runtime';
import { outgrewStack } from './settings';

type WriteOperation = 'toPlain' | 'toJson';

function runtimeOf({ mapper }: Settings): Runtime {
  return (mapper as { runtime: Runtime }).runtime;
}

/** The key that this value is written under, if any. */
export function envelopeKey(value: unknown, node: Node | undefined, { settings, wrap }: Writing): string | undefined {
  const key = wrapKey(node, wrap, runtimeOf(settings).options.wrap);
  return key !== undefined && !isPage(value) ? key : undefined;
}

/** What to throw for something that was thrown while writing. */
export function writeError(error: unknown, settings: Settings): unknown {
  const thrown = outgrewStack(error, settings) ? new FaultError(limitFault('maxDepth', settings.maxDepth)) : error;
  if (!(thrown instanceof FaultError)) return error;
  const Thrown = settings.errorClass === MappingError ? OutputError : settings.errorClass;
  return new Thrown([
    toIssue(...namingCycle(thrown.fault, thrown.segments, () => thrown.holders), { messages: settings.messages }),
  ]);
}

/** Whether the type is that of a page as a whole, and not that of its items. */
function describesPage(node: Node): boolean {
  const core = coreOf(node);
  if (core.kind !== 'object') return core.kind === 'unknown' || core.kind === 'dictionary';
  const hasList = core.fields.some(
    (field) => field.property === 'data' && kindsOf(field.node)?.includes('array') !== false,
  );
  return hasList && core.fields.every(({ property, required }) => !required || /^(?:data|meta|links)$/.test(property));
}

function isListFor(value: unknown, node: Node): boolean {
  return (
    (Array.isArray(value) || isSet(value)) &&
    kindsOf(node)?.some((kind) => kind === 'array' || kind === 'set') === false
  );
}

/** With `as`, a list takes the type of its items. */
function nodeFor(value: unknown, { node, settings, takesMany }: Writing): Node | undefined {
  if (!node) return instanceNode(value, settings);
  return takesMany && isListFor(value, node) ? listOf(node) : node;
}

function isPageOfItems(value: unknown, { node, takesMany }: Writing): boolean {
  return takesMany === true && isPage(value) && !describesPage(node!);
}

function writeData(value: unknown, node: Node | undefined, writing: Writing): unknown {
  const out = writing.settings as EngineSettings;
  if (!node) return writeUnknown(value, out, 0);
  if (out.selection) checkSelection([node], out);
  if (!isPageOfItems(value, writing)) return out.engine.writer(node)(value, out, 0);
  const isList = kindsOf(node)?.includes('array');
  return writePage(value as object, out.engine.writer(isList ? node : listOf(node)), out, 0);
}

/** Gives a promise where the settings allow for that and the value holds one. */
function normalize(given: unknown, operation: WriteOperation, writing: Writing): unknown {
  const settings = writing.settings as EngineSettings;
  if (isAwaited(given, settings)) return later(given, settings, (value) => normalize(value, operation, writing));
  const runtime = runtimeOf(settings);
  const listeners = runtime.listeners.active ? runtime.listeners : undefined;
  const { context } = settings;
  const heard: unknown = listeners
    ? listeners.emit('beforeNormalize', { operation, context, value: given }).value
    : given;
  const value = writing.takesMany ? unwrapped(heard) : heard;
  const node = nodeFor(value, writing);
  let data = writeData(value, node, writing);
  if (listeners?.listensTo('afterNormalize')) {
    // What a listener adds may hold instances in turn.
    data = andThen(data, (plain) =>
      writeUnknown(
        listeners.emit('afterNormalize', { operation, context, value, data: plain }).data,
        unselected(settings),
        0,
      ),
    );
  }
  const key = envelopeKey(value, node, writing);
  if (key !== undefined) data = andThen(data, (plain) => ({ [key]: plain }));
  if (!node || operation === 'toJson') return data;
  return andThen(data, (plain) => noteResult(plain, node));
}

function jsonOf(value: unknown, node: Node | undefined, out: EngineSettings): string | undefined {
  const print = printerFor(node, out.engine);
  return print
    ? print(value, out, 0, '')
    : JSON.stringify((node ? out.engine.writer(node) : writeUnknown)(value, out, 0));
}

function stringify(given: unknown, writing: Writing): string | undefined {
  const settings = writing.settings as EngineSettings;
  const runtime = runtimeOf(settings);
  const isHeard =
    runtime.listeners.active &&
    (runtime.listeners.listensTo('beforeNormalize') || runtime.listeners.listensTo('afterNormalize'));
  const value = writing.takesMany ? unwrapped(given) : given;
  const node = nodeFor(value, writing);
  const isSpecial = isHeard || settings.indent > 0 || settings.selection !== undefined || isPageOfItems(value, writing);
  if (isSpecial || envelopeKey(value, node, writing) !== undefined) {
    return JSON.stringify(normalize(given, 'toJson', writing), undefined, settings.indent);
  }
  return jsonOf(value, node, settings);
}

function subjectOf(value: unknown, writing: Writing): string {
  const isList = !writing.node && Array.isArray(value);
  const known = nodeFor(isList ? value[0] : value, writing);
  return known ? `${nameOf(known)}${isList ? '[]' : ''}` : kindOf(value);
}

export function write<T>(value: unknown, operation: WriteOperation, writing: Writing): T {
  const { listeners } = runtimeOf(writing.settings);
  const end = listeners.active ? listeners.begin(operation, subjectOf(value, writing)) : undefined;
  try {
    const written = operation === 'toJson' ? stringify(value, writing) : normalize(value, operation, writing);
    end?.(true);
    return written as T;
  } catch (error) {
    end?.(false);
    throw writeError(error, writing.settings);
  }
}

/** `write`, but promises in what is written are awaited. It only returns a promise if there is one. */
export function writeAwaiting<T>(value: unknown, operation: WriteOperation, writing: Writing): T | Promise<T> {
  const awaited = { count: 0, hasEnded: false };
  const settings = { ...writing.settings, awaited };
  const { listeners } = runtimeOf(settings);
  const end = listeners.active ? listeners.begin(operation, subjectOf(value, writing)) : undefined;
  const finish = (plain: unknown): T => {
    end?.(true);
    return (operation === 'toJson' ? JSON.stringify(plain, undefined, settings.indent) : plain) as T;
  };
  const fail = (error: unknown): never => {
    awaited.hasEnded = true;
    end?.(false);
    throw writeError(error, settings);
  };
  let plain: unknown;
  try {
    plain = normalize(value, operation, { ...writing, settings });
  } catch (error) {
    fail(error);
  }
  return plain instanceof Promise ? plain.then(finish, fail) : finish(plain);
}

/** The plain data or the JSON text of a value, without listeners or an envelope. It may throw a `FaultError`. */
export function writeQuietly(value: unknown, operation: WriteOperation, node: Node, settings: Settings): unknown {
  const out = settings as EngineSettings;
  return operation === 'toJson' ? jsonOf(value, node, out) : out.engine.writer(node)(value, out, 0);
}
