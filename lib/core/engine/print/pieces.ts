// Code that adds fixed text and scalars to JSON text. Each `+` costs an allocation now and a visit when V8 flattens the
// text, so what can be joined beforehand is.
import { escape, numberAdder } from '../../json/write';
import { FEW_VALUES } from '../../scalars/enum';
import type { Scalar } from '../../scalars/scalar';
import { join, js, type Code } from '../code';

/** Statements that add a value to `text`, together with the fixed text before and after it. */
type Between = (lead: string, tail: string) => Code;

/** Fixed text, statements that add to `text`, or a value that takes in the fixed text around it. */
export type Piece = string | Code | Between;

export function emitPieces(pieces: readonly Piece[]): Code {
  const statements: Code[] = [];
  let at = 0;
  const takeText = (): string => {
    let text = '';
    while (typeof pieces[at] === 'string') text += pieces[at++] as string;
    return text;
  };
  while (at < pieces.length) {
    const lead = takeText();
    const piece = pieces[at++] as Code | Between | undefined;
    if (typeof piece === 'function') statements.push(piece(lead, takeText()));
    else statements.push(js`${lead ? js`text += ${lead};` : js``} ${piece ?? js``}`);
  }
  return join(statements);
}

function oneOf(values: readonly unknown[], v: Code): Between {
  return (lead, tail) => {
    const textOf = (value: unknown): string => `${lead}${JSON.stringify(value)}${tail}`;
    const choices = values.slice(1).map((value) => js`${v} === ${value} ? ${textOf(value)} :`);
    return js`text += ${join(choices)} ${textOf(values[0])};`;
  };
}

/** For the value in `v`, which has passed `is`. */
export function piecesOf({ write, schema, kinds, values }: Scalar, v: Code): Piece[] {
  const plain = write ? js`${write}(${v}, out)` : v;
  const type = kinds.includes('object') ? undefined : schema.type;
  if (values && values.length <= FEW_VALUES && !write) return [oneOf(values, v)];
  if (type === 'boolean') return [oneOf([false, true], v)];
  if (type === 'number' || type === 'integer')
    return [(lead, tail) => js`text = ${numberAdder(lead, tail)}(text, ${plain});`];
  if (type !== 'string') return [js`text += ${JSON.stringify}(${plain});`];
  return ['"', js`text += ${schema.format === 'date-time' ? plain : js`${escape}(${plain})`};`, '"'];
}
