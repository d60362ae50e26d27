// The one door: all that the other wings may use of the core, beside its public entry point.

// Read input as a target. A `Source` turns a format into the data that the plan expects.
export {
  beginRead,
  jobFor,
  keptJobFor,
  read,
  readAsync,
  readQuietly,
  safeRead,
  safeReadAsync,
  settingsFor,
  withPlan,
  type EntryOptions,
} from './mapper/entry';
export { jsonSource } from './mapper/json-source';
export type { Begun } from './mapper/read';
export type { Job } from './mapper/runtime';
export type { Settings, Source } from './engine/settings';

// Write a value.
export { writingFor, type WriteEntryOptions } from './mapper/entry';
export { isPage } from './values/paginate';
export type { Writing } from './mapper/runtime';
export { envelopeKey, write, writeAwaiting, writeError, writeQuietly } from './mapper/write';
export { pathsIn } from './mapper/selection';
export { missingPath } from './plan/output-paths';

// Report what is wrong.
export { enumFault, limitFault, NO_PARAMS, REQUIRED, syntaxFault, typeFault, unknownPathFault } from './errors/faults';
export { refusePromise } from './errors/callbacks';
export { below, FaultError, FaultyValue, type Fault } from './errors/issue';
export { OutputError } from './errors/mapping-error';
export { toIssue } from './errors/messages';
export { clip, formatPath, overlap, type Path, type Segment } from './errors/path';
export { didYouMean, suggest } from './errors/suggest';

// Ask a plan.
export { allFields, fieldsToRead, fieldsToStore, fieldsToWrite } from './plan/fields';
export { isSent } from './plan/sent';
export { memberFor, tagIn, withMembers } from './plan/tags';
export { objectFor } from './plan/membership';
export { applyStyle } from './plan/naming';
export { instanceNode } from './plan/planner';
export {
  listOf,
  UNKNOWN,
  type DictionaryNode,
  type FieldPlan,
  type ListNode,
  type Node,
  type ObjectNode,
  type RuledNode,
  type ScalarNode,
  type Step,
  type TaggedNode,
  type TupleNode,
} from './plan/nodes';
export {
  allowsNull,
  anywhere,
  classNodeOf,
  coreOf,
  defaultOf,
  expectation,
  holdsPatch,
  isNamed,
  kindsOf,
  nameOf,
  objectsOf,
  tagFieldOf,
} from './plan/walk';

// Describe a plan as JSON Schema.
export { Collector } from './json-schema/collector';
export { defined, listed } from './json-schema/combine';
export { Definition, nameDefinitions, Names, ownName, referenceName } from './json-schema/definition';
export { enveloped, schemaDocument } from './json-schema/document';
export { formOf, type Form, type Io } from './json-schema/form';
export { standardSchemaOf } from './json-schema/standard';
export { checkTarget, translate, withoutAnnotations, type SchemaTarget } from './json-schema/translate';
export { schemaWriter } from './mapper/schema-writer';

// Plug in another library's decorators, or watch a mapper.
export { joinTests, observe, useAdapter } from './mapper/entry';
export { merge, type FieldFacts } from './declare/facts';
export type { ClassHooks, FieldHooks, Hook, Inspection, Scope } from './declare/hooks';
export { descriptorOf, fullDeclaration, type FullDeclaration } from './declare/inherit';
export { refuseMappedType } from './declare/other-libraries';
export type { AssertRule, FilterRule } from './declare/rule';
export { designTypeOf } from './declare/store';
export { isType } from './declare/type';
export { FAIL } from './errors/issue';
export type { EventName } from './mapper/events';
export { builtInScalar } from './plan/built-ins';
export type { Adapter, PlanOptions } from './plan/options';

// Handle text and values as the core does.
export type { Loose } from './declare/context';
export { asBytes, decodeText, sniffEncoding, type TextInput } from './json/decode';
export { compressedReason } from './json/other-content';
export { JsonParser, parseJson } from './json/parse';
export { positionOf } from './json/position';
export { describeBounds, type Bounds } from './rules/asserts/bounds';
export { parseBoolean } from './scalars/boolean';
export { enumValues, type EnumLike } from './scalars/enum';
export { daysInMonth, parseTimestamp } from './scalars/iso';
export { copyOnto, isSettable } from './values/accessors';
export { isDocumentClass } from './values/models';
export { clone } from './values/clone';
export { equal, fingerprint } from './values/equal';
export { getKey, getPath, isInherited, setKey, setPath } from './values/keys';
export {
  classOf,
  isClass,
  isDate,
  isMap,
  isRecord,
  isSet,
  isThenable,
  kindOf,
  lineage,
  type Fields,
  type Kind,
} from './values/kinds';
