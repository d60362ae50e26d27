import * as mapwright from 'mapwright';
import type { RuleDecorator } from 'mapwright';

type Exports = typeof mapwright;

export type RuleName = {
  [K in keyof Exports]: Exports[K] extends (...args: never[]) => RuleDecorator<never> ? K : never;
}[keyof Exports];

export type Arguments<N extends RuleName> = Parameters<Exports[N]>;

/** Calls an exported rule by its name, so that a table need not say the name twice. */
export function ruleNamed(name: RuleName, args: readonly unknown[]) {
  return (mapwright[name] as (...args: unknown[]) => RuleDecorator<never>)(...args);
}

export const snakeCase = (name: string) => name.replace(/\B[A-Z]/g, '_$&').toLowerCase();
