// Turns a fault that a run has found into an issue.
import type { Description } from '../declare/facts';
import { namingCycle } from '../errors/cycle';
import { unknownKeyFault } from '../errors/faults';
import type { Fault, Issue, Message } from '../errors/issue';
import { toIssueAt } from '../errors/messages';
import { formatPath, type Path } from '../errors/path';
import { getKey, valuesAlong } from '../values/keys';
import type { Settings, Source } from './settings';

/** What the wording takes from the run. */
interface Occasion {
  readonly settings: Settings;
  readonly source: Source | undefined;
  readonly root: unknown;
}

/** A source with its own way to write paths, as in `--log-level`, also gets suggestions that way. */
function respelled(fault: Fault, segments: Path, typed: string, source: Source): Fault {
  const { suggestion } = fault.params;
  if (fault.code !== 'unknown_key' || typeof suggestion !== 'string' || typed === formatPath(segments)) return fault;
  return unknownKeyFault(source.pathOf!([...segments.slice(0, -1), suggestion]));
}

function wordedAt(found: Fault, segments: Path, about: Description | undefined, { settings, source }: Occasion): Issue {
  const own = about?.messages && (getKey(about.messages, found.code) as Message | undefined);
  const fault = own === undefined ? found : { ...found, ownMessage: found.ownMessage ?? own };
  const path = source?.pathOf?.(segments);
  const wording = { messages: settings.messages, label: about?.label, path };
  return toIssueAt(path === undefined ? fault : respelled(fault, segments, path, source!), segments, wording);
}

function wordedLimit(fault: Fault, segments: Path, about: Description | undefined, run: Occasion): Issue {
  return wordedAt(...namingCycle(fault, segments, () => valuesAlong(run.root, segments)), about, run);
}

/** `about` is the `@Describe` of the field whose own issue it is. The issue keeps `segments`. */
export function worded(fault: Fault, segments: Path, about: Description | undefined, run: Occasion): Issue {
  return fault.code === 'limit' ? wordedLimit(fault, segments, about, run) : wordedAt(fault, segments, about, run);
}
