// The contract. The server and the page both import it, so it names its types: esbuild emits no metadata.
import { Email, Field, Hidden, Length, Range, ReadOnly, t, ToLower, Trim } from 'mapwright';
import { defineRoutes, route } from 'mapwright/routes';

export class Signup {
  @Trim() @Length({ min: 2, max: 40 }) name!: string;
  @Trim() @ToLower() @Email() email!: string;
  @Field(t.int) @Range({ min: 18 }) age!: number;
  @Length({ min: 8 }) password!: string;
}

export class Member {
  @ReadOnly() @Field(t.int) id!: number;
  @Field(String) name!: string;
  @Field(Date) joinedAt!: Date;
  @Hidden() @Field(String) email!: string;

  greeting(): string {
    return `Welcome, ${this.name}. You are member ${this.id}, since ${this.joinedAt.getFullYear()}.`;
  }
}

export const api = defineRoutes(
  {
    members: {
      create: route('POST', '/members', { body: Signup, response: Member, status: 201 }),
      list: route('GET', '/members', { response: t.array(Member) }),
    },
  },
  { baseUrl: '/api' },
);
