// Node never forgets an ES module, so each load gets a process of its own. That also ends whatever the module starts.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { Renderers } from '../renderers';

export type RendererName = keyof Renderers;
export type OptionsOf<Name extends RendererName> = Parameters<Renderers[Name]>[1];
export type ResultOf<Name extends RendererName> = Awaited<ReturnType<Renderers[Name]>>;

export interface Request<Name extends RendererName = RendererName> {
  readonly module: string;
  readonly renderer: Name;
  readonly options: OptionsOf<Name>;
}

export type Outcome<Result = unknown> = {
  /** The user's files that went into it. After a failure, those that were reached. */
  readonly files: readonly string[];
} & ({ readonly result: Result; readonly error?: undefined } | { readonly error: string });

/** Loads a module as it is on disk now, and gives what a renderer makes of its exports. It never rejects. */
export function renderAfresh<Name extends RendererName>(request: Request<Name>): Promise<Outcome<ResultOf<Name>>> {
  return new Promise((settle) => {
    const child = fork(join(__dirname, 'child.js'), { stdio: ['ignore', 2, 2, 'ipc'], execArgv: [] });
    const fail = (reason: string): void => settle({ files: [], error: `cannot load ${request.module}: ${reason}` });
    child.on('message', (message) => settle(message as Outcome<ResultOf<Name>>));
    child.on('error', (error) => fail(error.message));
    child.on('close', (code, signal) => fail(`its process ended early (${signal ?? `exit code ${code}`}).`));
    child.send(request);
  });
}
