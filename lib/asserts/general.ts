import { enumValues, type EnumLike, type EnumValue } from '../convert/enum';
import type { RuleDecorator } from '../decorators/decorator';
import { defineAssert, type AssertOptions } from '../decorators/rules';
import { DefinitionError } from '../errors/definition-error';
import { kindOf, type Kind } from '../values/kinds';

type Widened<V> = V extends string ? string : V extends number ? number : V extends boolean ? boolean : never;

/** One of a list of values, or a member of a TypeScript enum. */
export function Choice<const E extends EnumLike>(
  choices: E,
  options?: AssertOptions,
): RuleDecorator<Widened<EnumValue<E>>> {
  const values = enumValues(choices);
  const first = values.find((value) => value !== null);
  if (first === undefined) throw new DefinitionError('Choice needs at least one value besides null.');
  const allowed = new Set<unknown>(values);
  return defineAssert({
    code: 'choice',
    // The first kind is the one implied. The others are named so that a union can't slip them past the assert.
    type: [...new Set([kindOf(first) as Kind, 'string', 'number', 'boolean', 'bigint'] as const)],
    params: { values },
    message: '{label} must be one of {values}',
    schema: { enum: values },
    test: (value) => allowed.has(value),
  })(options) as RuleDecorator<never> as never;
}
