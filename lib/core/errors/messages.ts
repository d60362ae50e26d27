import type { Fault, Issue, Message, MessageDetails, Params } from './issue';
import { clip, clipKeys, formatPath, parsePath, type Path } from './path';

/** Messages by code (`required`), or by path and then code. In a path, `*` stands for any index or key. */
export type MessageCatalogue = Readonly<Record<string, Message | Readonly<Record<string, Message>>>>;

/** A catalogue, or a function that sees each issue with its usual message and may return another. */
export type Messages = MessageCatalogue | ((details: MessageDetails & { message: string }) => string | undefined);

function show(value: unknown): string {
  if (!Array.isArray(value)) return String(value);
  return value.map((item) => (typeof item === 'string' ? JSON.stringify(item) : String(item))).join(', ');
}

/** Text, a placeholder's name, text, and so on. */
type Parts = readonly string[];

interface Template {
  readonly parts: Parts;
  /** It names no parameter. */
  readonly isFilled: boolean;
  /** The parts with a rule's parameters put in. Those are frozen, so only the label and the path are left to fill. */
  readonly filled: WeakMap<Params, Parts>;
}

/** Users' code can make any number of messages. */
const templates = /* @__PURE__ */ new Map<string, Template>();
const MOST_TEMPLATES = 500;
const LONGEST_TEMPLATE = 500;

function templateOf(message: string): Template {
  let template = templates.get(message);
  if (template === undefined) {
    // A literal is compared by its address, and a part of the message by its characters.
    const parts = message.split(/\{([^{}]*)\}/).map((part) => (part === 'label' ? 'label' : part));
    const isFilled = parts.every((part, i) => i % 2 === 0 || part === 'label' || part === 'path');
    template = { parts, isFilled, filled: new WeakMap() };
    if (templates.size === MOST_TEMPLATES) templates.clear();
    if (message.length <= LONGEST_TEMPLATE) templates.set(message, template);
  }
  return template;
}

function withParams({ parts, isFilled, filled }: Template, params: Params): Parts {
  const known = isFilled ? parts : filled.get(params);
  if (known !== undefined) return known;
  const left = [parts[0]!];
  for (let i = 1; i < parts.length; i += 2) {
    const name = parts[i]!;
    if (name === 'label' || name === 'path') left.push(name, parts[i + 1]!);
    else left[left.length - 1] += (Object.hasOwn(params, name) ? show(params[name]) : `{${name}}`) + parts[i + 1]!;
  }
  if (Object.isFrozen(params)) filled.set(params, left);
  return left;
}

/** What is filled in is never searched again, so braces in a sender's key are not read as a placeholder. */
function fill(message: string, params: Params, label: string, path: string): string {
  const parts = withParams(templateOf(message), params);
  let text = parts[0]!;
  for (let i = 1; i < parts.length; i += 2) text += (parts[i] === 'label' ? label : path) + parts[i + 1]!;
  return text;
}

function render(message: Message, details: MessageDetails): string {
  return typeof message === 'function' ? message(details) : fill(message, details.params, details.label, details.path);
}

function matches(pattern: string, segments: Path): boolean {
  const wanted = parsePath(pattern);
  return wanted.length === segments.length && wanted.every((key, i) => key === '*' || `${key}` === `${segments[i]}`);
}

function forPath(catalogue: MessageCatalogue, { code, segments }: MessageDetails): Message | undefined {
  for (const [key, entry] of Object.entries(catalogue)) {
    if (typeof entry === 'object') {
      if (Object.hasOwn(entry, code) && matches(key, segments)) return entry[code];
    } else if (key.endsWith(`.${code}`) && matches(key, [...segments, code])) {
      return entry;
    }
  }
  return undefined;
}

function messageOf(fault: Fault, details: MessageDetails, messages: Messages | undefined): string {
  if (typeof messages === 'object') {
    const forCode = Object.hasOwn(messages, fault.code) ? messages[fault.code] : undefined;
    const general = forCode === undefined || typeof forCode === 'object' ? fault.message : forCode;
    return render(forPath(messages, details) ?? fault.ownMessage ?? general, details);
  }
  const message = render(fault.ownMessage ?? fault.message, details);
  return messages?.({ ...details, message }) ?? message;
}

export interface Wording {
  readonly messages?: Messages | undefined;
  readonly label?: string | undefined;
  /** The path as the sender wrote it, where that is not the usual dotted form. */
  readonly path?: string | undefined;
}

/** Gives a fault its path and its final message. */
export function toIssue(fault: Fault, place: Path, wording: Wording): Issue {
  return toIssueAt(fault, [...place], wording);
}

/** The same for a path that nothing else holds, and that the issue can keep. */
export function toIssueAt(fault: Fault, place: Path, wording: Wording): Issue {
  const { code, params } = fault;
  const segments = clipKeys(place);
  const path = wording.path ?? formatPath(segments);
  const label = wording.label ?? (path === '' ? 'input' : clip(path, 240));
  const usual = wording.messages === undefined && (fault.ownMessage ?? fault.message);
  const message =
    typeof usual === 'string'
      ? fill(usual, params, label, path)
      : messageOf(fault, { path, segments, code, params, label }, wording.messages);
  const issue = { path, segments, code, message, params };
  return 'cause' in fault ? Object.defineProperty(issue, 'cause', { value: fault.cause }) : issue;
}
