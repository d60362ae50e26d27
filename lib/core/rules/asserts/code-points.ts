// Text measured in code points, so that no count and no cut splits a surrogate pair.

/** Each is a block of 1,024 units. */
const HIGH_SURROGATES = 0xd800 >> 10;
const LOW_SURROGATES = 0xdc00 >> 10;

function next(text: string, at: number): number {
  return at + (text.charCodeAt(at) >= 0xd800 && text.codePointAt(at)! > 0xffff ? 2 : 1);
}

export function countCodePoints(text: string): number {
  let count = text.length;
  for (let at = 1; at < text.length; at++)
    if (text.charCodeAt(at) >> 10 === LOW_SURROGATES && text.charCodeAt(at - 1) >> 10 === HIGH_SURROGATES) count--;
  return count;
}

function offsetOf(text: string, index: number): number {
  let at = 0;
  for (let left = index < 0 ? countCodePoints(text) + index : index; left > 0 && at < text.length; left--) {
    at = next(text, at);
  }
  return at;
}

/** As `String.prototype.slice`, where a negative index counts from the end. */
export function sliceCodePoints(text: string, start: number, end?: number): string {
  return text.slice(offsetOf(text, start), end === undefined ? undefined : offsetOf(text, end));
}
