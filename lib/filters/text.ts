import { defineFilter } from '../decorators/rules';

/** Removes white space from both ends of text. It fits any field, since it runs before conversion. */
export const Trim = /* @__PURE__ */ defineFilter({
  name: 'trim',
  type: 'string',
  raw: true,
  apply: (text) => text.trim(),
});

/** Puts text in lower case. */
export const ToLower = /* @__PURE__ */ defineFilter({
  name: 'to_lower',
  type: 'string',
  apply: (text) => text.toLowerCase(),
});

/** Puts text in upper case. */
export const ToUpper = /* @__PURE__ */ defineFilter({
  name: 'to_upper',
  type: 'string',
  apply: (text) => text.toUpperCase(),
});
