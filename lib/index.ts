export * from './asserts';
export * from './filters';

export { CastWith, type Caster } from './decorators/cast-with';
export { Check, combine, defineDto, Dto } from './decorators/class';
export type { DtoDecorator, FieldDecorator, RuleDecorator } from './decorators/decorator';
export { omitOf, partialOf, pickOf } from './decorators/derive';
export {
  ArrayOf,
  Computed,
  Default,
  Describe,
  Field,
  Hidden,
  Immutable,
  MapFrom,
  MapTo,
  Nullable,
  Optional,
  ReadOnly,
  Required,
  Rest,
} from './decorators/field';
export {
  Chain,
  defineAssert,
  defineFilter,
  Each,
  type AssertOptions,
  type AssertSpec,
  type FilterOptions,
  type FilterSpec,
} from './decorators/rules';
export { t } from './types/t';

export type { DateFormat, DateOptions } from './convert/date-formats';
export type { JsonSchema } from './convert/scalar';
export type { AssertContext, CheckContext, Context } from './metadata/context';
export type { Description, DtoOptions, HiddenOptions, Naming, NamingStyle } from './metadata/facts';
export type { CustomType, Infer, Target, Type } from './metadata/type';
export type { Override, Overrides } from './plan/overrides';
export type { Class } from './values/kinds';

export { DefinitionError } from './errors/definition-error';
export type { Issue, Message, MessageDetails } from './errors/issue';
export { MappingError, type ApiResponse, type Problem } from './errors/mapping-error';
export type { MessageCatalogue, Messages } from './errors/messages';

export type { AssignOptions } from './mapper/assign';
export type { Codec } from './mapper/codec';
export type { MapperEvents, Operation } from './mapper/events';
export { Mapper, type MapperOptions, type Plugin } from './mapper/mapper';
export type { Limits, MappingOptions, Result } from './mapper/options';
export { paginate, type Page, type PageOptions } from './mapper/paginate';
