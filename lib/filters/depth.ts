import { limitFault } from '../errors/faults';
import { Refusal } from '../errors/issue';

const DEEPEST = 256;

/** A raw filter runs before the mapper has checked the depth of the input, so one that descends needs its own limit. */
export function checkLevel(level: number): void {
  if (level >= DEEPEST) throw new Refusal(limitFault('maxDepth', DEEPEST));
}
