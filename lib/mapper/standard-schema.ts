// The Standard Schema interface (standardschema.dev), which is met by shape, so that it needs no dependency.
import type { Segment } from '../errors/path';
import type { Result } from './options';
import { attempt, attemptAsync, toResult } from './read';
import type { Job } from './runtime';

type StandardResult<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly Segment[] }[] };

/** What libraries that take a Standard Schema call. */
export interface StandardProps<T> {
  readonly version: 1;
  readonly vendor: 'mapwright';
  /** Returns a promise only if the target has an async rule. */
  readonly validate: (value: unknown) => StandardResult<T> | Promise<StandardResult<T>>;
  readonly types?: { readonly input: unknown; readonly output: T };
}

function toStandard<T>(result: Result<T>): StandardResult<T> {
  if (result.ok) return { value: result.value };
  return {
    issues: result.issues.map(({ segments, code, message, params }) => ({ path: segments, code, message, params })),
  };
}

export function standardProps<T>(current: () => Job): StandardProps<T> {
  return {
    version: 1,
    vendor: 'mapwright',
    validate(value) {
      const job = current();
      return job.isAsync ? attemptAsync(job, value).then(toStandard<T>) : toStandard<T>(toResult(attempt(job, value)));
    },
  };
}
