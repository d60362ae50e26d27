import { DefinitionError, defineDto, Field, Mapper, MappingError } from 'mapwright';
import type { Issue, MappingOptions, Target } from 'mapwright';

export const mapper = new Mapper();

/** Issues as `path: code`, or the code alone at the root. */
export function brief(issues: readonly Issue[] | undefined = []) {
  return issues.map(({ path, code }) => (path === '' ? code : `${path}: ${code}`));
}

/** The issues of mapping `data`, in brief; `[]` if it maps. */
export function problems(data: unknown, target: Target, options?: MappingOptions) {
  return brief(mapper.safeMap(data, target, options).issues);
}

function thrownBy<E>(action: () => unknown, expected: new (...args: never[]) => E): E {
  try {
    action();
  } catch (error) {
    if (error instanceof expected) return error;
    throw error;
  }
  throw new Error(`Expected a ${expected.name}, but nothing was thrown.`);
}

export const mappingError = (action: () => unknown) => thrownBy(action, MappingError);
export const definitionError = (action: () => unknown) => thrownBy(action, DefinitionError);

/** The issues that an action throws, in brief. */
export const thrownIssues = (action: () => unknown) => brief(mappingError(action).issues);

/** A class with one field, `value`. */
export function holder(type: Target, ...decorators: Parameters<typeof defineDto>[1][string]) {
  class Holder {
    value: unknown;
  }
  return defineDto(Holder, { value: [Field(type), ...decorators] });
}
