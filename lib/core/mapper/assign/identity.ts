// Whether a nested DTO is about the object that a model holds, or names another.
import type { NamingStyle } from '../../declare/facts';
import type { EngineSettings } from '../../engine/output';
import type { ObjectNode } from '../../plan/nodes';
import { originOf } from '../../plan/patch-values';
import { instanceNode } from '../../plan/planner';
import { equal } from '../../values/equal';
import { getKey } from '../../values/keys';
import { classOf, isRecord, type Fields } from '../../values/kinds';
import { asScalar, isObjectId } from '../../values/models';
import { keysOf } from './links';
import { objectOf, partsOf, tagsOf } from './parts';

/** A key may be sent as text where the row holds a number or an object. */
export function isSame(sent: unknown, held: unknown): boolean {
  return equal(sent, held) || (typeof sent !== 'object' && `${sent as string}` === String(asScalar(held)));
}

/** A patch without a tag is about whichever member of a union is there. */
function keepsTags(patch: Fields, whole: ObjectNode, current: Fields, held: ObjectNode | undefined): boolean {
  return whole.fields.every(({ property, tag }) => {
    if (!tag || patch[property] === undefined) return true;
    const ofClass = held?.fields.find((field) => field.property === property)?.tag?.values[0];
    return isSame(patch[property], getKey(current, property) ?? ofClass);
  });
}

export class Identity {
  constructor(
    private readonly settings: EngineSettings,
    private readonly style: NamingStyle | undefined,
  ) {}

  private isDto(value: unknown): value is Fields {
    return originOf(value) !== undefined || objectOf(value, this.settings) !== undefined;
  }

  /** Those of the keys that a nested DTO has. */
  keyIn(value: unknown, keys: readonly string[]): Fields | undefined {
    const parts = this.isDto(value) ? partsOf(value, this.style, this.settings) : [];
    const named = keys.flatMap((key) => parts.filter(({ name }) => name === key));
    return named.length > 0 ? Object.fromEntries(named.map(({ name, value: id }) => [name, id])) : undefined;
  }

  namesAnother(value: unknown, current: object, keys: readonly string[]): boolean {
    const differs = ([key, id]: [string, unknown]): boolean =>
      (getKey(current, key) ?? null) !== null && !isSame(id, getKey(current, key));
    return Object.entries(this.keyIn(value, keys) ?? {}).some(differs);
  }

  /** A DTO of another class is another kind of thing, and one with another key is another row. */
  mergesInto(value: unknown, current: unknown, keys?: readonly string[]): current is Fields {
    if (value === current || !this.isDto(value) || !isRecord(current) || isObjectId(current)) return false;
    if (this.namesAnother(value, current, keys ?? keysOf(current))) return false;
    const [whole, held] = [originOf(value)?.whole, objectOf(current, this.settings)];
    if (whole) return keepsTags(value, whole, current, held);
    const isOtherTag = ([name, tag]: [string, string]): boolean => !held && !isSame(getKey(current, name) ?? tag, tag);
    if (tagsOf(objectOf(value, this.settings), this.style).some(isOtherTag)) return false;
    const node = instanceNode(value, this.settings);
    const isFixed =
      Object.isFrozen(current) || (node?.kind === 'object' && node.create !== undefined && !node.parameters);
    return !isFixed && (!held || classOf(current) === classOf(value));
  }
}
