export { Filter, type CustomFilterOptions } from './custom';
export { ToLower, ToUpper, Trim } from './text';
