import type { RuleDecorator } from '../decorators/decorator';
import { defineAssert, type AssertOptions } from '../decorators/rules';

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;

/** An RFC 9562 UUID in either case: of any version, or of the one given. */
export function Uuid({
  version,
  ...options
}: { version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 } & AssertOptions = {}): RuleDecorator<string> {
  const versioned = version === undefined ? undefined : new RegExp(`^.{14}${Number(version)}.{4}[89abAB]`);
  return defineAssert({
    code: 'uuid',
    type: 'string',
    params: { version },
    message: versioned ? '{label} must be a version {version} UUID' : '{label} must be a UUID',
    schema: { format: 'uuid', ...(versioned && { pattern: versioned.source }) },
    test: (text) => UUID.test(text) && (versioned?.test(text) ?? true),
  })(options);
}
