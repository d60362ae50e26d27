// Gives the JSON text of a value without making its plain data first. For all but the usual values of scalars, lists
// and flat classes, a node's writer makes that data after all.
import { below } from '../../errors/issue';
import type { WrittenField } from '../../plan/fields';
import { UNKNOWN, type Node, type ObjectNode } from '../../plan/nodes';
import { instanceNode } from '../../plan/planner';
import type { Scalar } from '../../scalars/scalar';
import { perNode } from '../cache';
import { evaluate, join, js, type Code } from '../code';
import { itemsOf } from '../nodes/list';
import { byClass } from '../nodes/object-output';
import { compileBody, emitValue, flatFields, outputNode } from '../nodes/object-output-compiled';
import { writeUnknown } from '../nodes/unknown';
import { checkDepth, type Engine, type Writer } from '../output';
import { emitPieces, piecesOf, type Piece } from './pieces';

/** Gives the `text` that it is handed with the value added, or `undefined` for a value that is left out. */
type Printer = Writer<string>;

/** The writer is only made if it comes to be needed. */
function throughPlain(lead: string, writerOf: (engine: Engine) => Writer): Printer {
  let write: Writer | undefined;
  return (value, out, depth, text) => {
    const json = JSON.stringify((write ??= writerOf(out.engine))(value, out, depth)) as string | undefined;
    return json && text! + lead + json;
  };
}

function scalarPrinter(lead: string, scalar: Scalar, general: Printer): Printer | undefined {
  return evaluate(js`function printScalar(v, out, depth, text) {
    if (!${scalar.is}(v)) return ${general}(v, out, depth, text);
    ${emitPieces([lead, ...piecesOf(scalar, js`v`)])}
    return text;
  }`);
}

/** As in JSON, an item that has no form becomes `null`. `next` prints each but the first, with its comma. */
function itemsPrinter(lead: string, first: Printer, next: Printer, other: Printer): Printer {
  const opening = `${lead}[`;
  return (value, out, depth, before) => {
    const items = itemsOf(value);
    if (!items) return other(value, out, depth, before);
    checkDepth(out, depth);
    let text = before! + opening;
    let i = 0;
    try {
      if (items.length > 0) text = first(items[0], out, depth + 1, text) ?? `${text}null`;
      for (i = 1; i < items.length; i++) text = next(items[i], out, depth + 1, text) ?? `${text},null`;
    } catch (error) {
      throw below(error, [i], items);
    }
    return text + ']';
  };
}

/** A test that the value in `v` is of the usual kind for the node, and so will be written. */
function emitUsual(field: WrittenField, type: Node, v: Code): Code | undefined {
  if (type.kind === 'scalar') return js`${type.scalar.is}(${v})`;
  if (field.adapt) return undefined;
  if (type.kind === 'list' && type.container === 'array') return js`Array.isArray(${v})`;
  return type.kind === 'object' && type.class ? js`${v} instanceof ${type.class}` : undefined;
}

/** Required fields are taken to have their usual value. If one has not, `general` takes over. */
function compileFields(lead: string, fields: readonly WrittenField[], general: Printer): Printer | undefined {
  const tests = fields.map((field, i) =>
    field.required && !field.isSometimesHidden ? emitUsual(field, outputNode(field.node), js`v${i}`) : undefined,
  );
  const firstSure = tests.findIndex(Boolean);
  const pieces = fields.flatMap((field, i): Piece[] => {
    const [v, type] = [js`v${i}`, outputNode(field.node)];
    const name = `${JSON.stringify(field.output[0])}:`;
    const mark = i === 0 ? '{' : firstSure >= 0 && i > firstSure ? ',' : undefined;
    const key = mark ? js`${mark + name}` : js`(isOpen ? ${`,${name}`} : ${`{${name}`})`;
    const print = (text: Code): Code => js`(at = ${i}, ${printerOf(type)}(${v}, out, depth + 1, ${text}))`;
    if (!tests[i])
      return [
        js`if (${v} !== undefined && (${v} = ${print(js`text + ${key}`)}) !== undefined) { text = ${v}; isOpen = true; }`,
      ];
    const value = type.kind === 'scalar' ? piecesOf(type.scalar, v) : [js`text = ${print(js`text`)};`];
    return [mark ? mark + name : js`text += ${key};`, ...value];
  });
  const end = firstSure < 0 ? js`text += isOpen ? '}' : '{}';` : '}';
  // `general` reads the fields again, so those that it does not depend on are read after the test.
  const reads = (isTested: boolean): Code =>
    join(fields.flatMap((field, i) => (Boolean(tests[i]) === isTested ? [js`let v${i} = ${emitValue(field)};`] : [])));
  return compileBody(
    fields,
    js`${reads(true)}
    if (!(${join([js`true`, ...tests.filter((test) => test !== undefined)], js` && `)}))
      return ${general}(instance, out, depth, text);
    ${reads(false)}
    let isOpen = false;
    ${emitPieces([lead, ...pieces, end])}
    return text;`,
  );
}

/** Gives the printers that put `lead` before their value, where it becomes part of their first fixed text. */
function printersWith(lead: string): (node: Node) => Printer {
  const fieldsPrinter = perNode((node: ObjectNode): Printer => {
    const general = throughPlain(lead, (engine) => engine.fieldsWriter(node));
    const fields = flatFields(node);
    return (fields && compileFields(lead, fields, general)) ?? general;
  });
  const undeclared = throughPlain(lead, () => writeUnknown);
  const printer: (node: Node) => Printer = perNode((node: Node): Printer => {
    const general = throughPlain(lead, (engine) => engine.writer(node));
    switch (node.kind) {
      case 'scalar':
        return scalarPrinter(lead, node.scalar, general) ?? general;
      case 'unknown': {
        const list = itemsPrinter(lead, printerOf(UNKNOWN), nextItemPrinterOf(UNKNOWN), undeclared);
        return (value, out, depth, text) => {
          if (Array.isArray(value)) return list(value, out, depth, text);
          const own = instanceNode(value, out);
          return (own ? printer(own) : undeclared)(value, out, depth, text);
        };
      }
      case 'nullable':
        return printer(node.inner);
      case 'ruled':
        return node.output.length === 0 ? printer(node.inner) : general;
      case 'list':
        return itemsPrinter(lead, printerOf(node.item), nextItemPrinterOf(node.item), general);
      case 'object':
        return byClass(node, fieldsPrinter, general, true);
      default:
        return general;
    }
  });
  return printer;
}

const printerOf = /* @__PURE__ */ printersWith('');
const nextItemPrinterOf = /* @__PURE__ */ printersWith(',');

/** The printer of a node, or of values that no node describes. The interpreter has none. */
export function printerFor(node: Node | undefined, engine: Engine): Printer | undefined {
  return engine.compiles ? printerOf(node ?? UNKNOWN) : undefined;
}
