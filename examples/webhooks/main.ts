// Maps GitHub's own example payloads (@octokit/webhooks-examples) into the classes of events.ts.
import { readFileSync } from 'node:fs';
import { Mapper, MappingError } from 'mapwright';
import { Author, IssuesEvent, Label, PullRequestEvent, PushEvent } from './events';

const EVENTS = { issues: IssuesEvent, pull_request: PullRequestEvent, push: PushEvent };
type EventName = keyof typeof EVENTS;

class WebhookService {
  constructor(private readonly mapper: Mapper) {}

  receive(name: EventName, body: string): string {
    const event = this.mapper.fromJson(body, EVENTS[name]);
    const who = `${event.sender.login} in ${event.repository.fullName}`;
    if (event instanceof PushEvent) return `${who}: pushed to ${event.ref}`;
    return `${who}: ${event.action} #${(event instanceof IssuesEvent ? event.issue : event.pullRequest).number}`;
  }
}

const catalogue = JSON.parse(readFileSync(require.resolve('@octokit/webhooks-examples'), 'utf8')) as {
  name: string;
  examples: object[];
}[];

function bodiesOf(name: EventName): string[] {
  return catalogue.find((event) => event.name === name)!.examples.map((example) => JSON.stringify(example));
}

function showIssues(action: () => unknown): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    for (const { code, message } of error.issues) console.log(`  ${code.padEnd(12)} ${message}`);
  }
}

const mapper = new Mapper();
const service = new WebhookService(mapper);

console.log(`fromJson, on the ${mapper.engine} engine:`);
for (const name of Object.keys(EVENTS) as EventName[]) {
  const summaries = bodiesOf(name).map((body) => service.receive(name, body));
  console.log(`  ${name.padEnd(12)} ${String(summaries.length).padStart(2)} payloads, such as ${summaries[0]}`);
}

const body = bodiesOf('push').find((text) => !text.includes('"commits":[]'))!;
const [commit] = mapper.fromJson(body, PushEvent).commits;

console.log('\nstrict catches a changed contract:');
showIssues(() => mapper.strict({ name: 7, user_name: 'octocat', email: null }, Author));

console.log('\ntryMap passes over a bad record:');
const rows = [
  { name: 'bug', color: 'd73a4a' },
  { name: 'docs', color: 'blue' },
  { name: 'question', color: 'd876e3' },
];
console.log(`  ${rows.map((row) => mapper.tryMap(row, Label)?.name ?? '(skipped)').join(', ')}`);

console.log("\nA broken payload's issues, each with its full path:");
const broken = body
  .replace(commit!.timestamp.toISO({ suppressMilliseconds: true })!, '2023-02-30T10:00:00Z')
  .replaceAll('@users', ' at users')
  .replace('"full_name"', '"name_in_full"');
showIssues(() => service.receive('push', broken));

console.log(`\ntoJson leaves out the hidden email (${commit!.author.email}):`);
console.log(`  ${mapper.toJson(commit!.author)}`);
