import { standardSchemaOf } from '../json-schema/standard';
import { schemaWriter } from '../mapper/schema-writer';

export type { SchemaTarget } from '../json-schema/translate';
export { toOpenApiComponents, type Components, type ComponentsOptions } from './components';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema';
export { withDtoSchemas, type SwaggerOptions } from './swagger/document';
export { toTypeScript, type TypeScriptOptions } from './typescript/file';

// A browser bundle lacks it until now.
schemaWriter.write = standardSchemaOf;
