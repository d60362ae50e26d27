// Picks and caches the function for each node. Where the compiler gives none, because it has no form for the node or
// because code generation is refused, the interpreter's serves.
import type { Node, ObjectNode } from '../plan/nodes';
import { children } from '../plan/walk';
import { perNode } from './cache';
import { canCompile } from './code';
import { interpret } from './interpret';
import { mappedReader } from './mapped';
import { customWriter } from './nodes/custom';
import { dictionaryWriter } from './nodes/dictionary';
import { quickFieldReader } from './nodes/field';
import { compileListReader, listWriter } from './nodes/list';
import { misfitWriter } from './nodes/misfit';
import { objectReader } from './nodes/object';
import { compileGeneralReader, compileObjectReader } from './nodes/object-compiled';
import { byClass, fieldsWriter } from './nodes/object-output';
import { compileFieldsWriter } from './nodes/object-output-compiled';
import { ruledWriter } from './nodes/ruled';
import { scalarWriter } from './nodes/scalar';
import { taggedWriter } from './nodes/tagged';
import { unionWriter } from './nodes/union';
import { writeUnknown } from './nodes/unknown';
import type { Engine, Writer } from './output';
import type { Reader } from './run';
import { hookedWriter } from './scope';

function makeReader(node: Node, engine: Engine): Reader {
  if (node.kind === 'object')
    return (engine.compiles && compileObjectReader(node, engine)) || engine.generalReader(node);
  return (engine.compiles && node.kind === 'list' && compileListReader(node, engine)) || interpret(node, engine.reader);
}

function makeWriter(node: Node, { compiles, writer, fieldsWriter }: Engine): Writer {
  const other = misfitWriter(node);
  switch (node.kind) {
    case 'scalar':
      return scalarWriter(node, other);
    case 'unknown':
      return writeUnknown;
    case 'custom':
      return customWriter(node, writer(node.output));
    case 'nullable':
      return writer(node.inner);
    case 'ruled':
      return ruledWriter(node, writer(node.inner));
    case 'hooked':
      return hookedWriter(node, writer(node.inner));
    case 'list': {
      const write = writer(node.item);
      return listWriter(() => write, other);
    }
    case 'tuple': {
      const writers = node.items.map(writer);
      return listWriter((i) => writers[i] ?? other, other);
    }
    case 'dictionary':
      return dictionaryWriter(node, writer(node.key), writer(node.value), other);
    case 'union':
      return unionWriter(node, writer, other);
    case 'tagged':
      return taggedWriter(node, writer, other);
    case 'object':
      return byClass(node, fieldsWriter, other, compiles);
  }
}

function createEngine(mayCompile: boolean): Engine {
  const engine: Engine = {
    get compiles() {
      return mayCompile && canCompile();
    },
    reader: perNode((node: Node) => makeReader(node, engine)),
    generalReader: perNode(
      (node: ObjectNode) =>
        (engine.compiles && compileGeneralReader(node, engine)) || objectReader(node, engine.reader, quickFieldReader),
    ),
    mappedReader,
    writer: perNode((node: Node) => makeWriter(node, engine)),
    fieldsWriter: perNode(
      (node: ObjectNode) => (engine.compiles && compileFieldsWriter(node, engine)) || fieldsWriter(node, engine.writer),
    ),
  };
  return engine;
}

const COMPILER = /* @__PURE__ */ createEngine(true);
const INTERPRETER = /* @__PURE__ */ createEngine(false);

export function engineFor(compile: boolean): Engine {
  return compile && canCompile() ? COMPILER : INTERPRETER;
}

/** For a plan that serves one call, and would take longer to compile than to run. The parts that it shares are compiled. */
export function passingReader(node: Node, engine: Engine): Reader {
  return engine.reader.has(node) ? engine.reader(node) : interpret(node, (part) => passingReader(part, engine));
}

/** Makes the general readers of a plan's objects, which otherwise wait for input that needs them. */
export function makeGeneralReaders(root: Node, engine: Engine): void {
  const reached = new Set([root]);
  for (const node of reached) {
    if (node.kind === 'object') engine.generalReader(node);
    for (const child of children(node)) reached.add(child);
  }
}
