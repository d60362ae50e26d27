import { ArrayOf, Dto, Email, Field, Hidden, Length, Optional, t, ToLower, Trim } from 'mapwright';

/** Where a customer is told about orders. The tag `kind` picks the subclass. */
@Dto({ discriminator: { key: 'kind', types: () => ({ email: EmailChannel, webhook: WebhookChannel }) } })
export abstract class Channel {
  @Field() enabled: boolean = true;
}

export class EmailChannel extends Channel {
  @Trim() @ToLower() @Email() address!: string;
}

export class WebhookChannel extends Channel {
  @Field() url!: string;
  /** Taken from the client and stored, but never sent back. */
  @Hidden() @Length({ min: 8 }) secret!: string;
}

export class Preferences {
  @Field(t.enum(['en', 'de'])) language: 'en' | 'de' = 'en';
  @Optional() awayUntil?: Date;
}

export class NewCustomer {
  @Trim() @Length({ min: 1, max: 80 }) name!: string;
  @ArrayOf(Channel) channels: Channel[] = [];
}

export class PreferencesChange {
  @Field(t.int) id!: number;
  @Field() preferences!: Preferences;
}

export class CustomerReply {
  @Field(t.int) id!: number;
  @Field() name!: string;
  @ArrayOf(Channel) channels!: Channel[];
  @Field() preferences!: Preferences;
}
