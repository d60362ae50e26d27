import type { EntryOptions } from '../../mapper/entry';
import type { Target } from '../../metadata/type';
import { isRecord } from '../../values/kinds';
import { formatted, requestWriting } from '../request-form';

function holdsFile(plain: unknown): boolean {
  return plain instanceof Blob || (typeof plain === 'object' && plain !== null && Object.values(plain).some(holdsFile));
}

/** A form has no `null`. An object without files goes as one JSON part, and so keeps those that it has. */
function append(form: FormData, name: string, plain: unknown): void {
  if (plain instanceof Blob) form.append(name, plain);
  else if (Array.isArray(plain) && plain.length === 0) form.append(`${name}[]`, '');
  else if (Array.isArray(plain) || holdsFile(plain)) {
    for (const [key, item] of Object.entries(plain as object)) append(form, `${name}[${key}]`, item);
  } else if (plain !== null) form.append(name, isRecord(plain) ? JSON.stringify(plain) : `${plain as string}`);
}

/** JSON text, or a multipart form if the value holds a file. */
export function encodeBody(value: unknown, target: Target, options: EntryOptions): string | FormData | undefined {
  return formatted(value, requestWriting(target, options), (plain) => {
    if (!isRecord(plain) || !holdsFile(plain)) return JSON.stringify(plain);
    const form = new FormData();
    for (const [key, item] of Object.entries(plain)) append(form, key, item);
    return form;
  });
}
