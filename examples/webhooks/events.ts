import { DateTime } from 'luxon';
import {
  ArrayOf,
  Dto,
  Email,
  Field,
  Hidden,
  Length,
  MapFrom,
  Nullable,
  Optional,
  Pattern,
  Range,
  t,
  Trim,
  Url,
} from 'mapwright';

const Sha = Pattern(/^[0-9a-f]{40}$/);

@Dto({ naming: 'snake_case' })
export class Account {
  @Field(t.int) id!: number;
  @Length({ min: 1 }) login!: string;
  @Field(t.enum(['User', 'Bot', 'Organization'])) type!: 'User' | 'Bot' | 'Organization';
  @Url() htmlUrl!: string;
}

@Dto({ naming: 'snake_case' })
export class Repository {
  @Field() fullName!: string;
  @MapFrom('owner.login') owner!: string;
  @Field() private!: boolean;
  // A push sends seconds since 1970, and the other events ISO 8601 text.
  @Field(t.dateTime({ format: ['iso', 'seconds'] })) createdAt!: DateTime;
}

export class Label {
  @Field() name!: string;
  @Pattern(/^[0-9a-f]{6}$/i) color!: string;
}

@Dto({ naming: 'snake_case' })
export class Issue {
  @Field(t.int) @Range({ min: 1 }) number!: number;
  @Trim() @Length({ min: 1 }) title!: string;
  @Field(t.nullable(String)) body!: string | null;
  @MapFrom('user') author!: Account;
  @ArrayOf(Label) labels: Label[] = [];
  @Field() updatedAt!: Date;
}

export class PullRequest extends Issue {
  @MapFrom('head.sha') @Sha head!: string;
  @MapFrom('base.ref') base!: string;
  @Field() draft!: boolean;
}

export class Author {
  @Field() name!: string;
  @Optional() username?: string;
  @Hidden() @Nullable() @Email() email!: string | null;
}

export class Commit {
  @Sha id!: string;
  @Field() message!: string;
  @Field() timestamp!: DateTime;
  @Field() author!: Author;
}

@Dto({ naming: 'snake_case' })
abstract class WebhookEvent {
  @Field() repository!: Repository;
  @Field() sender!: Account;
}

export class IssuesEvent extends WebhookEvent {
  @Field() action!: string;
  @Field() issue!: Issue;
}

export class PullRequestEvent extends WebhookEvent {
  @Field() action!: string;
  @Field() pullRequest!: PullRequest;
}

export class PushEvent extends WebhookEvent {
  @Field() ref!: string;
  @Sha after!: string;
  @ArrayOf(Commit) commits!: Commit[];
}
