export type { SchemaTarget } from '../json-schema/translate';
export { toOpenApiComponents, type Components, type ComponentsOptions } from './components';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema';
export { toTypeScript, type TypeScriptOptions } from './typescript/file';
