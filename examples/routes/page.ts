// Runs in the browser. The policy forbids `eval`, so the interpreter does the mapping.
import { Mapper, MappingError } from 'mapwright';
import { ApiValidationError, createClient } from 'mapwright/routes';
import { fromForm } from 'mapwright/sources';
import { api, Signup } from './api';

const mapper = new Mapper();
const client = createClient(api, { mapper });
const form = document.querySelector('form')!;

function show(errors: Record<string, string[]>, status: string): void {
  for (const input of form.querySelectorAll('input')) {
    const messages = errors[input.name] ?? [];
    input.setAttribute('aria-invalid', String(messages.length > 0));
    document.getElementById(`${input.name}-issues`)!.textContent = messages.join(' ');
  }
  document.getElementById('status')!.textContent = status;
}

async function submit(): Promise<void> {
  try {
    const body = fromForm(new FormData(form), Signup, { mapper });
    const member = await client.members.create({ body });
    show({}, member.greeting());
    form.reset();
  } catch (error) {
    if (error instanceof MappingError) show(error.errors, 'Not sent.');
    else if (error instanceof ApiValidationError) show(error.errors, 'The server refused.');
    else show({}, String(error));
  }
}

form.addEventListener('submit', (event) => {
  event.preventDefault();
  void submit();
});
document.getElementById('engine')!.textContent = mapper.engine;
