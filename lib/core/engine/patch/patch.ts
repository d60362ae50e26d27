// Works out what a patch would make of an instance, and checks that. Nothing is written until `commit`.
import { DefinitionError } from '../../errors/definition-error';
import { enumFault, IMMUTABLE } from '../../errors/faults';
import { FAIL, FaultError } from '../../errors/issue';
import { pathOfTrail, startsWith } from '../../errors/path';
import { copiesInstances, fieldsToPatch, type PatchField } from '../../plan/fields';
import { isTagOf, objectFor, taggedMemberFor, unionMemberFor } from '../../plan/membership';
import { UNKNOWN, type DictionaryNode, type Node, type ObjectNode, type UnionNode } from '../../plan/nodes';
import { originOf } from '../../plan/patch-values';
import { hasNullAbove, isSent } from '../../plan/sent';
import { isKin } from '../../plan/subclass';
import { narrowed } from '../../plan/variants';
import { defaultOf, kindsOf } from '../../plan/walk';
import { equal } from '../../values/equal';
import { getKey, getPath } from '../../values/keys';
import { classOf, isMap, isRecord, type Fields } from '../../values/kinds';
import { runDeferred } from '../asserts';
import { runChecks } from '../checks';
import { interpret } from '../interpret';
import { entriesReader, mappedReader, rulesFor } from '../mapped';
import { borrowed, defaultFor } from '../nodes/assemble';
import { dictionaryReader } from '../nodes/dictionary';
import { fieldReader } from '../nodes/field';
import { holdsRawData } from '../nodes/object';
import { otherKeysOf, refusesOtherKeys, reportOtherKeys } from '../nodes/other-keys';
import { propertyReader } from '../nodes/properties';
import type { Engine } from '../output';
import type { PendingIssue, Reader, Run } from '../run';
import { inspect } from '../scope';
import { commit, remake } from './commit';
import { previewOf, type Change, type Draft } from './draft';
import { entriesMerger } from './entries';
import { isMeantForAnother, staysMember, unreadDataFor } from './members';
import { entryOf, noteInitializers, refuseReplaced, refuseReset } from './protected';
import { recheck } from './recheck';
import { asksForRemoval, withoutRemovals } from './removals';

/** Where the patch is. */
interface Spot {
  /** The data here are values of the declared types: from an instance, or from `t.patch`. */
  readonly mapped: 'copy' | 'patch' | undefined;
  /** The object here, or one around it, came from a default. */
  readonly isShared: boolean;
}

const ROOT: Spot = { mapped: undefined, isShared: false };

/** What `field` gives for one that was not sent. `undefined` takes a field's value away. */
const STAYS = Symbol('stays');

const ANY_OBJECT: DictionaryNode = { kind: 'dictionary', container: 'record', key: UNKNOWN, value: UNKNOWN };

export class Patch {
  private readonly drafts = new Map<unknown, Draft>();
  /** How many values differ from those that they replace. */
  private differences = 0;
  /** Instances among the data that have turned out not to be valid as they stand. */
  private readonly raw = new WeakSet<object>();

  constructor(
    private readonly target: object,
    private readonly engine: Engine,
    /** It follows RFC 7396. */
    private readonly merges: boolean,
  ) {}

  /** Writes what `reader` has given. Returns the real instance, or `FAIL` if a setter refuses. */
  commit(value: unknown, run: Run): unknown {
    return commit(value, this.drafts, run);
  }

  /** Reads input over `current`, and gives a preview of the result. Where there is nothing to merge into, it reads as `map` does. */
  reader(node: Node, current: unknown, above = ROOT): Reader {
    const readAnew = above.mapped ? mappedReader(above.mapped, node) : this.engine.reader(node);
    const read: Reader = this.merges
      ? (input, run, depth) =>
          readAnew(withoutRemovals(node, input, above.mapped !== undefined, run.maxDepth - depth), run, depth)
      : readAnew;
    if (!isRecord(current) && !isMap(current)) return read;
    const spot = { ...above, isShared: above.isShared || (current !== this.target && borrowed.has(current)) };
    const whole: Reader = (input, run, depth) => {
      const value = read(input, run, depth);
      if (value !== FAIL) refuseReplaced(node, current, value, run);
      return value;
    };
    switch (node.kind) {
      case 'nullable':
      case 'ruled':
      case 'hooked':
        // A fallback in place of an object that is there would throw away what was not sent.
        if (node.kind === 'hooked' && spot.mapped) return whole;
        return interpret(
          node.kind !== 'ruled' ? node : spot.mapped ? rulesFor(spot.mapped, node) : { ...node, standIn: undefined },
          (inner) => this.reader(inner, current, spot),
        );
      case 'object':
        return isRecord(current) ? (input, run, depth) => this.object(node, current, input, spot, run, depth) : whole;
      case 'dictionary':
        return this.dictionary(node, current, spot);
      case 'tagged':
        return (input, run, depth) => {
          const member = taggedMemberFor(node, current);
          const stays = member && (current === this.target || staysMember(node, member, input));
          return (stays ? this.reader(member, current, spot) : whole)(input, run, depth);
        };
      case 'union':
        return this.union(node, current, spot, whole);
      case 'unknown':
        return (input, run, depth) => {
          const isMerged = this.merges && [current, input].every((one) => isRecord(one) && !classOf(one));
          return (isMerged ? this.dictionary(ANY_OBJECT, current, spot) : whole)(input, run, depth);
        };
      default:
        return whole;
    }
  }

  private dictionary(node: DictionaryNode, current: object, spot: Spot): Reader {
    const readerFor = (key: unknown): Reader => this.reader(node.value, entryOf(current, key), spot);
    return entriesMerger(current, this.merges, readerFor, (readers) =>
      spot.mapped
        ? entriesReader(node, spot.mapped, readers)
        : dictionaryReader(node, this.engine.reader(node.key), readers),
    );
  }

  /** Data that fits the member which is there is merged into it. Any other must be a whole value of some member. */
  private union(node: UnionNode, current: object, spot: Spot, whole: Reader): Reader {
    const member = unionMemberFor(node.members, current);
    const others = node.members.filter(
      (one) => one !== member && kindsOf(one)?.some((kind) => /object|map/.test(kind)),
    );
    return (input, run, depth) => {
      if (!member || !(isRecord(input) || isMap(input))) return whole(input, run, depth);
      const merge = this.reader(member, current, spot);
      if (others.length === 0) return merge(input, run, depth);
      if (isMeantForAnother(objectFor(member, current), others, input)) return whole(input, run, depth);
      const mark = run.size;
      const merged = merge(input, run, depth);
      const isRefused = run.pending.slice(mark).some(({ fault }) => fault === IMMUTABLE);
      if (!run.failedSince(mark) || isRefused) return merged;
      const found = run.forgive(mark);
      const replaced = found ? whole(input, run, depth) : FAIL;
      if (!found || replaced !== FAIL || !run.forgive(mark)) return replaced;
      for (const pending of found) run.push(pending);
      return FAIL;
    };
  }

  /** The field's new value, `STAYS` or `FAIL`. For a `@Rest` field, `input` holds the other keys. */
  private field(
    field: PatchField,
    node: ObjectNode,
    instance: Fields,
    input: Fields,
    spot: Spot,
    run: Run,
    depth: number,
  ): unknown {
    const isRest = field === fieldsToPatch(node).others;
    const isRemoved = this.merges && !isRest && asksForRemoval(field, input, spot.mapped !== undefined);
    const isCleared = !spot.mapped && !isRest && hasNullAbove(field, input);
    const isThere = spot.mapped
      ? (field.isHeld || field.tag) && field.input.length > 0 && getKey(input, field.property) !== undefined
      : isRest || isCleared || isSent(field, input);
    // A lazy field may be a getter that asks a database.
    const current = field.isHeld && (isThere || !field.isLazy) ? getKey(instance, field.property) : undefined;
    if (!isThere) return field.isLazy ? STAYS : (recheck(field, current, input, run, depth) ?? STAYS);

    const { differences } = this;
    const read = this.reader(field.node, current, spot);
    const untagged = { ...field, tag: undefined, compute: isCleared || isRemoved ? undefined : field.compute };
    const path = isRest ? [] : (field.input.find((one) => getPath(input, one) !== undefined) ?? field.key);
    let value = isRemoved
      ? fieldReader(untagged, read)({}, run, depth)
      : spot.mapped
        ? propertyReader(untagged, read, isRest ? [] : field.key)(input, run, depth)
        : isRest
          ? read(input, run, depth)
          : fieldReader(untagged, read)(input, run, depth);
    if (value === undefined && isRemoved) {
      value = defaultFor(field, node, instance, run, depth);
      const mark = run.size;
      if (!field.immutable) refuseReset(field.node, current, value, run);
      if (run.prefix(mark, path) > mark) return FAIL;
    }
    if (value === FAIL) return FAIL;
    if (value === undefined && !isRemoved && (!isCleared || defaultOf(field) !== undefined)) return STAYS;

    const differs = this.differences !== differences || (!this.drafts.has(value) && !equal(value, current));
    const isOtherTag = field.tag && !isTagOf(field.tag, value) && !isTagOf(field.tag, getPath(input, path) ?? value);
    if (differs && field.isHeld) this.differences++;
    if (!differs || !(field.immutable || isOtherTag)) return field.immutable || !field.isHeld ? STAYS : value;
    run.add(field.immutable || current !== undefined ? IMMUTABLE : enumFault(field.tag!.values));
    run.prefix(run.size - 1, isRest ? Object.keys(input).slice(0, 1) : path, field.description);
    return FAIL;
  }

  private changesOf(node: ObjectNode, instance: Fields, input: Fields, spot: Spot, run: Run, depth: number): Change[] {
    const { fields, others } = fieldsToPatch(node);
    const changes: Change[] = [];
    const add = (field: PatchField): void => {
      const unread = spot.mapped && unreadDataFor(field, node, input);
      const [given, here] = unread ? [unread, { ...spot, mapped: undefined }] : [input, spot];
      const data = field === others && !here.mapped ? otherKeysOf(node, given, run) : given;
      if (field === others && Object.keys(data).length === 0) return;
      const { size } = this.drafts;
      const value = run.stopped ? FAIL : this.field(field, node, instance, data, here, run, depth);
      const isStored = spot.mapped === 'copy' && !Object.hasOwn(input, field.property);
      const isChange = value !== STAYS && (value === FAIL || value !== getKey(instance, field.property));
      if (isChange) changes.push({ field, value, holdsDrafts: this.drafts.size > size, isStored });
    };
    for (const field of others ? [...fields, others] : fields) add(field);
    if (!others && !spot.mapped && !run.stopped && refusesOtherKeys(node, run)) reportOtherKeys(node, input, run);
    return changes;
  }

  /** An instance of the class, or of one that is derived from it, is read by property name if it is valid that way. */
  private mappedChangesOf(
    node: ObjectNode,
    instance: Fields,
    input: Fields,
    spot: Spot,
    run: Run,
    depth: number,
  ): Change[] | undefined {
    const owner = classOf(input);
    if (originOf(input) && (spot.mapped === 'patch' || !owner || isKin(node, owner))) {
      return this.changesOf(node, instance, input, { ...spot, mapped: 'patch' }, run, depth);
    }
    const isMapped = owner
      ? copiesInstances(node) && !this.raw.has(input) && isKin(node, owner) && !holdsRawData(node, input, run)
      : spot.mapped && !node.class;
    if (!isMapped) return undefined;
    const [mark, { differences }] = [run.size, this];
    const changes = this.changesOf(node, instance, input, { ...spot, mapped: spot.mapped ?? 'copy' }, run, depth);
    const faults = run.pending.slice(mark).filter(({ fault }) => fault && fault !== IMMUTABLE);
    // Read as data, a value under a property that is no input key would be passed over in silence.
    const isPassedOver = ({ trail }: PendingIssue): boolean =>
      node.fields.some((field) => startsWith(pathOfTrail(trail), field.key) && !isSent(field, input));
    if (!owner || faults.length === 0 || faults.some(isPassedOver) || !run.forgive(mark)) return changes;
    this.raw.add(input);
    this.differences = differences;
    return undefined;
  }

  private object(declared: ObjectNode, instance: Fields, input: unknown, spot: Spot, run: Run, depth: number): unknown {
    if (!isRecord(input)) return run.mismatch('object', input);
    if (depth >= run.maxDepth) return run.tooDeep();
    const node = narrowed(run.settings.planner, declared, classOf(instance), 'patch');
    noteInitializers(declared);
    const start = run.size;
    const found =
      this.mappedChangesOf(node, instance, input, spot, run, depth) ??
      this.changesOf(node, instance, input, { ...spot, mapped: undefined }, run, depth);
    if (run.stopped) return FAIL;

    const failed = found.filter(({ value }) => value === FAIL).map(({ field }) => field.property);
    const draft = { node, instance, changes: found.filter(({ value }) => value !== FAIL), isShared: spot.isShared };
    try {
      const result = draft.changes.length === 0 ? instance : this.resultOf(draft, run.failedSince(start));
      runDeferred(run, start, { node, instance: result, failed });
      if (node.hooks) inspect(node, result, run, depth, failed);
      if (failed.length > 0) return FAIL;
      runChecks(node, result, run);
      return result;
    } catch (error) {
      // A new instance had to be made, and its `create` or a setter has refused.
      if (error instanceof FaultError) return run.caught(error);
      throw error;
    }
  }

  /** Whether the holder of `old` keeps it, so that only what is within it changes. */
  private leavesInPlace(old: unknown, value: unknown): boolean {
    const draft = this.drafts.get(value);
    if (draft) return !draft.isShared;
    if (!isRecord(value) || !isRecord(old) || classOf(value)) return equal(old, value);
    return Object.entries(value).every(([key, item]) => this.leavesInPlace(getKey(old, key), item));
  }

  /** A preview of the draft; or a new instance, in place of a nested one that can't be changed. */
  private resultOf(draft: Draft, hasIssues: boolean): object {
    const { node, instance, changes } = draft;
    const isFixed = ({ field, value }: Change): boolean =>
      (!field.isSettable || Object.isFrozen(instance)) && !this.leavesInPlace(getKey(instance, field.property), value);
    if (changes.some(isFixed) && (node.create ?? !draft.isShared)) {
      if (!node.create || instance === this.target) {
        throw new DefinitionError(
          `patch can't change this ${node.name}: it is frozen, or a field has a getter but no setter.`,
        );
      }
      // A constructor that checks its arguments would only repeat what is already reported.
      if (!hasIssues) return remake(draft, this.drafts);
    }
    const preview = previewOf(draft, () => remake(draft, this.drafts));
    this.drafts.set(preview, draft);
    return preview;
  }
}
