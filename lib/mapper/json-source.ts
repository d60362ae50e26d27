import type { Source } from '../engine/settings';
import { parseJson } from '../json/parse';
import { decodeText, type TextInput } from '../text/decode';

export const JSON_SOURCE: Source<TextInput> = {
  parse: (input, { maxBytes }) => parseJson(decodeText(input, 'JSON', maxBytes)),
  isJson: true,
};
