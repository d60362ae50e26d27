import { FAIL } from '../../errors/issue';
import { memberByClass, unionMemberFor } from '../../plan/membership';
import { UNKNOWN, type Node, type UnionNode } from '../../plan/nodes';
import { noteGuess } from '../../plan/patch-values';
import { expectation, kindsOf } from '../../plan/walk';
import type { Writer } from '../output';
import type { PendingIssue, Reader, Run, Trial } from '../run';

interface Member {
  readonly node: Node;
  readonly read: Reader;
}

/** What came of trying one member. */
interface Outcome extends Pick<Trial, 'isCoerced' | 'unused'> {
  readonly value: unknown;
  readonly pending: readonly PendingIssue[];
}

/** Whether the member refused the value for its kind alone, as a number refuses an object. */
function isWrongKind({ pending }: Outcome): boolean {
  return pending.some(({ fault, trail }) => !trail && (fault?.code === 'type' || fault?.code === 'enum'));
}

function attempt({ node, read }: Member, input: unknown, run: Run, depth: number): Outcome {
  const mark = run.size;
  const trial = Object.assign(run.trial!, { isCoerced: false, unused: 0 });
  const value = read(run.source?.shape ? run.source.shape(input, node, run.settings) : input, run, depth);
  if (run.stopped === 'issues') run.stopped = false;
  const { isCoerced, unused } = trial;
  return { value: run.failedSince(mark) ? FAIL : value, pending: run.takeBack(mark), isCoerced, unused };
}

function isForgiven({ pending }: Outcome): boolean {
  return pending.some(({ warning }) => warning);
}

/** A member that has forgiven something is the last resort, also where the first that fits is taken. */
function beats(outcome: Outcome, best: Outcome, { picks }: UnionNode): boolean {
  if (picks === 'first' || isForgiven(outcome) !== isForgiven(best)) return isForgiven(best) && !isForgiven(outcome);
  return outcome.isCoerced === best.isCoerced ? outcome.unused < best.unused : best.isCoerced;
}

/** If only one member takes this kind of value, its issues are the ones that help. */
function choose(node: UnionNode, members: readonly Member[], input: unknown, run: Run, depth: number): Outcome {
  const near: Outcome[] = [];
  let best: Outcome | undefined;
  for (const member of members) {
    const outcome = attempt(member, input, run, depth);
    const fits = outcome.value !== FAIL;
    const isUnbeaten = node.picks === 'first' || (!outcome.isCoerced && outcome.unused === 0);
    if (run.stopped || (fits && isUnbeaten && !isForgiven(outcome))) return outcome;
    if (fits && (!best || beats(outcome, best, node))) best = outcome;
    if (!fits && !isWrongKind(outcome)) near.push(outcome);
  }
  if (best ?? near.length === 1) return best ?? near[0]!;
  const hint = near.length > 1 ? 'it fits none of the allowed types' : undefined;
  return attempt({ node: UNKNOWN, read: () => run.mismatch(expectation(node), input, hint) }, undefined, run, depth);
}

/** `belongsTo` names the member that a value is known to be of, which is then tried first. */
export function unionReader(
  node: UnionNode,
  readers: readonly Reader[],
  belongsTo: (members: readonly Node[], value: unknown) => Node | undefined = memberByClass,
): Reader {
  const inOrder = node.members.map((member, i): Member => ({ node: member, read: readers[i]! }));
  const isText = (member: Member): boolean => kindsOf(member.node)?.join() === 'string';
  // Any number can be turned into text, but one that a later member takes as it is should stay a number.
  const textLast = [...inOrder.filter((member) => !isText(member)), ...inOrder.filter(isText)];
  // With every field optional, the first of several objects would always fit.
  const needsWhole = node.members.filter((member) => kindsOf(member)?.includes('object')).length > 1;
  const membersFor = (input: unknown): readonly Member[] => {
    const members = typeof input === 'string' || node.picks === 'best' ? inOrder : textLast;
    const known = belongsTo(node.members, input);
    return known ? members.toSorted((a, b) => Number(b.node === known) - Number(a.node === known)) : members;
  };

  const read: Reader = (input, run, depth) => {
    const { trial: outer, partial, commonDepth } = run;
    // Sibling members meet the same nested input again. Without this memory, nested unions would take exponential time.
    const memory = outer?.memory ?? { outcomes: new WeakMap(), sizes: new WeakMap() };
    const key = outer && typeof input === 'object' ? input : null;
    let outcome = (key && memory.outcomes.get(key)?.get(read)) as Outcome | null | undefined;
    if (!outcome) {
      run.trial = { memory, isRanked: node.picks === 'best' || outer?.isRanked === true, isCoerced: false, unused: 0 };
      if (needsWhole) run.partial = false;
      if (run.trial.isRanked) run.commonDepth = 0;
      outcome = choose(node, membersFor(input), input, run, depth);
      Object.assign(run, { trial: outer, partial, commonDepth });
      if (key) memory.outcomes.set(key, (memory.outcomes.get(key) ?? new Map<Reader, unknown>()).set(read, outcome));
    }
    if (outer) [outer.isCoerced, outer.unused] = [outer.isCoerced || outcome.isCoerced, outer.unused + outcome.unused];
    for (const pending of outcome.pending) run.push({ ...pending });
    return node.isPatch ? noteGuess(outcome.value, input, node) : outcome.value;
  };
  return read;
}

export function unionWriter(node: UnionNode, writerOf: (member: Node) => Writer, other: Writer): Writer {
  return (value, out, depth) => {
    const member = unionMemberFor(node.members, value);
    return (member ? writerOf(member) : other)(value, out, depth);
  };
}
