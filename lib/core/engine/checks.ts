import type { CheckContext } from '../declare/context';
import { refusePromise } from '../errors/callbacks';
import { NO_PARAMS } from '../errors/faults';
import { parsePath } from '../errors/path';
import type { ObjectNode } from '../plan/nodes';
import { toWirePath } from '../plan/references';
import { contextOf } from './context';
import type { Run } from './run';

const NOT_VALID = '{label} is not valid';

/** Runs a class's `@Check`s. They name properties, whichever names the issues use. */
export function runChecks(node: ObjectNode, instance: unknown, run: Run): void {
  if (node.checks.length === 0) return;
  const addIssue: CheckContext['addIssue'] = (at, message, { code = 'check', params = NO_PARAMS } = {}) => {
    const path = [...parsePath(at)];
    const about = path.length === 1 ? node.fields.find(({ property }) => property === path[0])?.description : undefined;
    run.add({ code, params, message, ownMessage: code === 'check' && message !== NOT_VALID ? message : undefined });
    run.prefix(run.size - 1, run.byProperty ? path : toWirePath(node, path).path, about);
  };
  const ctx = Object.assign(contextOf(run), { addIssue });
  for (const check of node.checks) {
    if (run.stopped) return;
    const verdict = refusePromise(
      check(instance, ctx),
      `A @Check of ${node.name}`,
      'Put an AssertAsync on a field instead.',
    );
    if (verdict === false || typeof verdict === 'string') addIssue([], verdict || NOT_VALID);
  }
}
