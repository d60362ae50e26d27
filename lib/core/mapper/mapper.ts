import type { Loose } from '../declare/context';
import { Type, type CustomType, type Infer, type Target } from '../declare/type';
import { makeGeneralReaders } from '../engine/engine';
import { printerFor } from '../engine/print/print';
import { DefinitionError } from '../errors/definition-error';
import type { Issue } from '../errors/issue';
import type { TextInput } from '../json/decode';
import type { Class } from '../values/kinds';
import { assign, type AssignOptions } from './assign/assign';
import { createCodec, type Codec } from './codec';
import { collectionJob } from './collection';
import type { EventName, MapperEvents } from './events';
import { patchJob, validationJob } from './instances';
import { jsonSource } from './json-source';
import type { MappingOptions, Result, SelectOptions, WriteOptions } from './options';
import { createOutputSchema, type OutputOptions, type OutputSchema } from './output-schema';
import { attempt, attemptAsync, orNull, readOrReject, readOrThrow, toResult } from './read';
import { PRESETS, Runtime } from './runtime';
import { Strategies, transform } from './transform';
import { write, writeAwaiting } from './write';

declare module '../declare/context' {
  interface Context {
    /** The mapper that is at work. */
    readonly mapper: Mapper;
  }
}

/** Extends a mapper when it is made, with listeners, types or strategies. */
export interface Plugin {
  /** What the plugin is called, such as `'tracer'`. */
  readonly name: string;
  /** Called once for each mapper that is made with the plugin. */
  install(mapper: Mapper): void;
}

/** Options of `new Mapper`. */
export interface MapperOptions extends MappingOptions {
  /** Installed in this order when the mapper is made. */
  plugins?: readonly Plugin[];
}

/** Maps data to classes, validates it, and writes it back out. Each method takes options last. */
export class Mapper {
  /** @internal */
  readonly runtime: Runtime;
  private readonly strategies = new Strategies();

  constructor({ plugins = [], ...options }: MapperOptions = {}) {
    this.runtime = new Runtime(this, options);
    for (const plugin of plugins) {
      if (typeof plugin?.install !== 'function')
        throw new DefinitionError('A plugin needs an install method. Was its function called?');
      plugin.install(this);
    }
  }

  /** `'interpreted'` under `compile: false`, and from the moment that code generation is refused. */
  get engine(): 'compiled' | 'interpreted' {
    return this.runtime.base.engine.compiles ? 'compiled' : 'interpreted';
  }

  /** A validated instance. Throws a `MappingError` with every issue. */
  map<T extends Target>(data: unknown, target: T, options?: MappingOptions): Infer<T> {
    return readOrThrow(this.runtime.job(target, options), data);
  }

  /** `map` for JSON text or its bytes. An integer past 2^53 is read exactly. */
  fromJson<T extends Target>(json: TextInput, target: T, options?: MappingOptions): Infer<T> {
    return readOrThrow(this.runtime.job(target, options), json, jsonSource());
  }

  /** `fromJson` for a target with async rules. */
  async fromJsonAsync<T extends Target>(json: TextInput, target: T, options?: MappingOptions): Promise<Infer<T>> {
    return readOrReject(this.runtime.job(target, options), json, jsonSource());
  }

  /** `map`, but unknown keys at any depth are issues and nothing is coerced. */
  strict<T extends Target>(data: unknown, target: T, options?: MappingOptions): Infer<T> {
    return this.map(data, target, options ? { ...options, strict: true } : PRESETS.strict);
  }

  /** An instance, or `null` for any bad input. A `DefinitionError` is still thrown. */
  tryMap<T extends Target>(data: unknown, target: T, options?: MappingOptions): Infer<T> | null {
    return orNull(attempt(this.runtime.job(target, options), data));
  }

  /** `{ ok: true, value }` or `{ ok: false, issues }`. */
  safeMap<T extends Target>(data: unknown, target: T, options?: MappingOptions): Result<Infer<T>> {
    return toResult(attempt(this.runtime.job(target, options), data));
  }

  /** An array of instances. Paths start with the index. */
  mapCollection<T extends Target>(items: unknown, target: T, options?: MappingOptions): Infer<T>[] {
    return readOrThrow(collectionJob(this.runtime.job(target, options)), items);
  }

  /** `map`, but missing fields are no issue, at any depth. What was sent is fully checked. */
  mapPartial<T extends Target>(data: unknown, target: T, options?: MappingOptions): Partial<Infer<T>> {
    return this.map(data, target, options ? { ...options, partial: true } : PRESETS.partial);
  }

  /** `map` for a target with async rules. */
  async mapAsync<T extends Target>(data: unknown, target: T, options?: MappingOptions): Promise<Infer<T>> {
    return readOrReject(this.runtime.job(target, options), data);
  }

  /** `safeMap` for a target with async rules. */
  async safeMapAsync<T extends Target>(data: unknown, target: T, options?: MappingOptions): Promise<Result<Infer<T>>> {
    return attemptAsync(this.runtime.job(target, options), data);
  }

  /** Applies what was sent to an instance: objects merge and arrays are replaced. On any issue, nothing changes. */
  patch<T extends object>(instance: T, data: unknown, options?: MappingOptions): T {
    return readOrThrow(patchJob(this.runtime, instance, data, options), data);
  }

  /** `patch` for a class with async rules. The instance is only changed once they have passed. */
  async patchAsync<T extends object>(instance: T, data: unknown, options?: MappingOptions): Promise<T> {
    return readOrReject(patchJob(this.runtime, instance, data, options), data);
  }

  /** The issues of an existing instance, under its property names. Nothing is converted or changed. */
  validate(instance: object, options?: MappingOptions): Issue[] {
    return toResult(attempt(validationJob(this.runtime, instance, options), instance)).issues ?? [];
  }

  /** `validate` for a class with async rules. */
  async validateAsync(instance: object, options?: MappingOptions): Promise<Issue[]> {
    return (await attemptAsync(validationJob(this.runtime, instance, options), instance)).issues ?? [];
  }

  /** Throws a `MappingError` if `validate` finds issues. */
  assertValid(instance: object, options?: MappingOptions): void {
    readOrThrow(validationJob(this.runtime, instance, options), instance);
  }

  /** The wire form of an instance, or of any array, map or plain object that holds instances. With `as`, of any object. */
  toPlain(value: unknown, options?: WriteOptions): Loose {
    return write<unknown>(value, 'toPlain', this.runtime.writing(options));
  }

  /** The JSON text of `toPlain`. */
  toJson(value: unknown, options?: WriteOptions): string {
    return write(value, 'toJson', this.runtime.writing(options));
  }

  /** `toPlain`, but promises in the fields that are written are awaited, side by side. */
  async toPlainAsync(value: unknown, options?: WriteOptions): Promise<Loose> {
    return await writeAwaiting<unknown>(value, 'toPlain', this.runtime.writing(options));
  }

  /** The JSON text of `toPlainAsync`. */
  async toJsonAsync(value: unknown, options?: WriteOptions): Promise<string> {
    return writeAwaiting(value, 'toJson', this.runtime.writing(options));
  }

  /** The main methods, bound to a target and options. The result is a Standard Schema, and the fastest way in. */
  for<T extends Target>(target: T, options?: MappingOptions & SelectOptions): Codec<Infer<T>> {
    return createCodec(this.runtime, target, options && { ...options });
  }

  /**
   * A Standard Schema for the way out. It takes an instance, a row or data that is already written, checks it, and
   * gives the wire form.
   */
  forOutput(target: Target, options?: OutputOptions): OutputSchema {
    return createOutputSchema(this.runtime, target, { ...options });
  }

  /** Turns an entity into a DTO or back: by a registered strategy, or else by like-named properties. */
  transform<T extends Target>(source: unknown, target: T, options?: MappingOptions): Infer<T> {
    return transform(this.runtime, this.strategies, source, target, options) as Infer<T>;
  }

  /** Registers the strategy by which `transform` turns a `source`, or an instance of a subclass, into a `target`. */
  register<S, T>(
    source: Class<S>,
    target: Class<T>,
    convert: (source: S, context: Loose, mapper: Mapper) => NoInfer<T>,
  ): this {
    this.strategies.add(source, target, convert);
    return this;
  }

  /** Copies what a DTO holds onto a model, or onto a new instance of a class. It never writes `undefined`. */
  assign<M extends object>(dto: object, model: M | (new () => M), options?: AssignOptions): M {
    const instance = typeof model === 'function' ? new model() : model;
    return assign(dto, instance, options?.names, this.runtime.settings(undefined, 'properties'));
  }

  /** Says how to read and write a class that is not a DTO, so that fields of that class need no caster. */
  registerType<T>(target: Class<T> | { prototype: T }, type: Type<NoInfer<T>> | CustomType<NoInfer<T>>): this {
    const registered = type instanceof Type ? type : new Type({ kind: 'custom', custom: type });
    this.runtime.replan(({ types = [] }) => ({ types: new Map(types).set(target as Class, registered) }));
    return this;
  }

  /** Adds a listener; a higher `priority` runs earlier. Returns the function that removes it. */
  on<Name extends EventName>(
    name: Name,
    listener: (event: MapperEvents[Name]) => void,
    options?: { priority?: number },
  ): () => void {
    return this.runtime.listeners.on(name, listener, options?.priority ?? 0);
  }

  /** Plans and compiles these targets now, so that a `DefinitionError` shows at start-up. */
  warm(...targets: Target[]): this {
    for (const target of targets) {
      const { node, settings } = this.runtime.job(target);
      makeGeneralReaders(node, settings.engine);
      if (!printerFor(node, settings.engine)) settings.engine.writer(node);
    }
    return this;
  }

  /** Drops the cached plan of one target, or all plans. They are built again on their next use. */
  clearCache(target?: Target): void {
    this.runtime.forget(target);
  }
}
