import type { Command } from '../command';
import { check } from './check';
import { generate } from './generate';
import { make } from './make';
import { schema } from './schema';
import { types } from './types';

/** In the order of `--help`. */
export const COMMANDS: Readonly<Record<string, Command>> = { generate, types, schema, check, make };
