export { Choice } from './general';
export { Uuid } from './identifier';
export { Email, Url, type UrlOptions } from './internet';
export { Range } from './number';
export { Length, Pattern } from './string';
