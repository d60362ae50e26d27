export { ToLower, ToUpper, Trim } from './text';
