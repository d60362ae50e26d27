export type { SchemaTarget } from '../json-schema/translate';
export { toOpenApiComponents, type Components, type ComponentsOptions } from './components';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema';
export { withDtoSchemas, type SwaggerOptions } from './swagger/document';
export { toTypeScript, type TypeScriptOptions } from './typescript/file';
