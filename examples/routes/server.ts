import { MappingError } from 'mapwright';
import { createHandler, type Data, type Handle } from 'mapwright/routes';
import { api, type Member } from './api';

export function createApi(): Handle {
  const members: Data<Member>[] = [];
  return createHandler(api, {
    members: {
      list: () => members,
      create({ body: { name, email } }) {
        // Only the server can know this. The page shows it like any other issue.
        if (members.some((member) => member.email === email)) {
          throw new MappingError([
            { path: 'email', segments: ['email'], code: 'taken', message: 'email is already taken', params: {} },
          ]);
        }
        const member = { id: members.length + 1, name, email, joinedAt: new Date() };
        members.push(member);
        return member;
      },
    },
  });
}
