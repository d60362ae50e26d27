import isIP from 'validator/lib/isIP';
import type { RuleDecorator } from '../decorators/decorator';
import { defineAssert, type AssertOptions } from '../decorators/rules';
import { DefinitionError } from '../errors/definition-error';

const EMAIL =
  /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*@(?:[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.)+[a-zA-Z][a-zA-Z\d]*(?:-+[a-zA-Z\d]+)*$/;

function fitsEmailLengths(text: string): boolean {
  const at = text.indexOf('@');
  return text.length <= 254 && at <= 64 && !/[^.]{64}/.test(text.slice(at + 1));
}

/** An RFC 5321 address in its everyday form: ASCII, no quoted name, no IP literal, and a domain with a dot. */
export const Email = /* @__PURE__ */ defineAssert({
  code: 'email',
  type: 'string',
  message: '{label} must be an email address',
  schema: { format: 'email' },
  test: (text) => (text.length <= 64 || fitsEmailLengths(text)) && EMAIL.test(text),
});

const URI = /^([a-z][a-z\d+.-]*):(?:\/\/([^/?#]*))?([^]*)$/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|([\w.~!$&'()*+,;=%-]*))(?::\d*)?$/;
const AFTER_AUTHORITY = /^[\w.~!$&'()*+,;=:@/?%-]*(?:#[\w.~!$&'()*+,;=:@/?%-]*)?$/;

function isUri(text: string, protocols: readonly string[] | undefined): boolean {
  const [, scheme, authority = '', rest = ''] = URI.exec(text) ?? [];
  if (scheme === undefined || (protocols && !protocols.includes(scheme.toLowerCase()))) return false;
  const parts = AUTHORITY.exec(authority);
  if (!parts || !AFTER_AUTHORITY.test(rest) || /%(?![\da-f]{2})/i.test(text)) return false;
  const [, literal, name] = parts;
  if (literal === undefined) return name !== '' || !/^(?:https?|wss?|ftp)$/i.test(scheme);
  return literal.length <= 45 && !literal.includes('%') && isIP(literal, 6);
}

/** Options of `Url`. */
export interface UrlOptions extends AssertOptions {
  /** The allowed schemes, or `'any'`. The default is `['http', 'https']`, which keeps `javascript:` out of links. */
  protocols?: readonly string[] | 'any';
}

/** An absolute RFC 3986 address. Characters outside ASCII must be percent-encoded. */
export function Url({ protocols = ['http', 'https'], ...options }: UrlOptions = {}): RuleDecorator<string> {
  const allowed = protocols === 'any' ? undefined : protocols.map((name) => name.toLowerCase().replace(/:$/, ''));
  if (allowed && (allowed.length === 0 || !allowed.every((name) => /^[a-z][a-z\d+.-]*$/.test(name)))) {
    throw new DefinitionError("Url needs protocols like ['https', 'ftp'], or 'any'.");
  }
  const inAnyCase = (name: string): string =>
    name.replace(/\D/g, (char) => `[${[...new Set(char + char.toUpperCase())].join('')}]`);
  return defineAssert({
    code: 'url',
    type: 'string',
    params: { protocols: allowed },
    message: allowed ? '{label} must be a URL whose protocol is one of {protocols}' : '{label} must be a URL',
    schema: { format: 'uri', ...(allowed && { pattern: `^(?:${allowed.map(inAnyCase).join('|')}):` }) },
    test: (text) => isUri(text, allowed),
  })(options);
}
