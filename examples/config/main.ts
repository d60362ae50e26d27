// Settings from the environment, which the command line may override:
//   APP_DB__PORT=6543 APP_ORIGINS=a.example,b.example npm run example config -- --port 9000 --no-color
import { ArrayOf, Field, Hidden, MapFrom, Mapper, MappingError, Optional, Range, Split, t } from 'mapwright';
import { fromArgs, fromEnv } from 'mapwright/node';

class Database {
  @Field() host: string = 'localhost';
  @Field(t.int) @Range({ min: 1, max: 65535 }) port = 5432;
  @Optional() @Hidden() password?: string;
}

class Settings {
  @MapFrom('port', 'p') @Field(t.int) @Range({ min: 1, max: 65535 }) port = 8080;
  @Field(t.enum(['debug', 'info', 'error'])) logLevel: 'debug' | 'info' | 'error' = 'info';
  @Field() color: boolean = true;
  @Split() @ArrayOf(String) origins: string[] = [];
  @Field() db!: Database;
}

const mapper = new Mapper({ strict: true });

try {
  const settings = fromEnv(process.env, Settings, { mapper, prefix: 'APP' });
  // Without defaults, this holds only what was typed, so the rest stays as the environment has it.
  const typed = fromArgs(process.argv.slice(2), Settings, { mapper, partial: true, defaults: false });
  mapper.patch(settings, mapper.toPlain(typed, { includeHidden: true }));
  console.log(mapper.toJson(settings, { pretty: true }));
} catch (error) {
  if (!(error instanceof MappingError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
