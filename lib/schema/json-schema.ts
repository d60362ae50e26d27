import type { JsonSchema } from '../convert/scalar';
import { schemaDocument } from '../json-schema/document';
import { formOf, type Io } from '../json-schema/form';
import type { SchemaTarget } from '../json-schema/translate';
import type { EntryOptions } from '../mapper/entry';
import type { Target } from '../metadata/type';
import { checkIo, planFor } from './listing';

/** Options of `toJsonSchema`. Of the mapping options, `strict` closes objects. */
export interface JsonSchemaOptions extends EntryOptions {
  /** Describes what a mapper reads, which is the default, or what it writes. */
  io?: Io;
  /** The default is `'draft-2020-12'`. */
  target?: SchemaTarget;
}

/** The JSON Schema of a class or type. What no keyword can say is there as an `x-` annotation. */
export function toJsonSchema(type: Target, options: JsonSchemaOptions = {}): JsonSchema {
  const { io = 'input', target = 'draft-2020-12' } = options;
  const { node, setup, envelope } = planFor(type, options);
  return schemaDocument(node, formOf(checkIo(io, 'input', 'output'), setup), { target, envelope });
}
