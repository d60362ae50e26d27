// What the commands that derive files from a module have in common: `--out`, `--check` and `--watch`.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Values } from './command';
import { CommandError, EXIT, explain, type ExitCode } from './failure';
import { format, publish, type Draft } from './files/publish';
import { renderAfresh, type RendererName, type Request, type ResultOf } from './load/afresh';
import { print, tell } from './terminal';
import { watch } from './watch';

export const DERIVE_OPTIONS = {
  out: { short: 'o', value: 'file', help: 'Write to this file, not to standard output' },
  check: { help: 'Write nothing, and exit with 1 if the file is out of date' },
  watch: { short: 'w', help: 'Write again whenever the module, or a file that it imports, changes' },
} as const;

type Flags = Values<typeof DERIVE_OPTIONS>;

/** A draft and its file. Without a file, it is printed. */
export type Placed = readonly [draft: Draft, file: string | undefined];

async function deliver([draft, file]: Placed, sources: readonly string[], { check }: Flags): Promise<ExitCode> {
  if (file === undefined) {
    await print(await format(draft, draft.language === 'json' ? 'output.json' : 'output.ts'));
    return EXIT.ok;
  }
  if (existsSync(file) && sources.includes(realpathSync(file))) {
    throw new CommandError(`${file} is a part of the module, and would be lost. Name another file with --out.`);
  }
  const state = await publish(draft, file, { check });
  const stale = `${file} is ${existsSync(file) ? 'out of date' : 'missing'}. Run the same command without --check.`;
  tell({ current: `${file} is up to date.`, written: `Wrote ${file}.`, stale }[state]);
  return state === 'stale' ? EXIT.invalid : EXIT.ok;
}

/** `place` says where the parts of the renderer's result go, given `--out`. */
export async function derive<Name extends RendererName>(
  request: Request<Name>,
  flags: Flags,
  place: (result: ResultOf<Name>, out: string | undefined) => readonly Placed[],
): Promise<ExitCode> {
  const out = flags.out === '-' ? undefined : flags.out;
  if (flags.check && flags.watch) throw new CommandError('--check and --watch do not go together.');
  if ((flags.check ?? flags.watch) && out === undefined) {
    throw new CommandError(`--${flags.check ? 'check' : 'watch'} needs --out.`);
  }

  let files: readonly string[] = [resolve(request.module)];
  const once = async (): Promise<ExitCode> => {
    const outcome = await renderAfresh(request);
    // A broken edit hides the files that come after it.
    files = outcome.error === undefined ? outcome.files : [...new Set([...files, ...outcome.files])];
    if (outcome.error !== undefined) throw new CommandError(outcome.error);
    const codes: ExitCode[] = [];
    for (const placed of place(outcome.result, out)) codes.push(await deliver(placed, files, flags));
    return codes.includes(EXIT.invalid) ? EXIT.invalid : EXIT.ok;
  };
  if (!flags.watch) return once();

  tell(`Watching ${request.module} and its imports. Press Ctrl+C to stop.`);
  return watch(async () => {
    await once().catch((error: unknown) => tell(`mapwright: ${explain(error)}`));
    return files;
  });
}
