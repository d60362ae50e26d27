// Reads an RSS feed into classes, and writes it again: npm run example rss [file]
import { ArrayOf, Field, MapFrom, MappingError, Optional, t, Trim } from 'mapwright';
import { fromFile } from 'mapwright/node';
import { toXml } from 'mapwright/xml';

class Enclosure {
  @MapFrom('@url') url!: string;
  @MapFrom('@length') @Optional() @Field(t.int) bytes?: number;
  @MapFrom('@type') mediaType!: string;
}

class Item {
  @Optional() @Trim() title?: string;
  @MapFrom('guid.#text') @Optional() id?: string;
  @MapFrom('guid.@isPermaLink') @Optional() idIsLink?: boolean;
  @MapFrom('pubDate') @Optional() @Field(t.date({ format: ['rfc2822', 'iso'] })) published?: Date;
  @MapFrom('category') @ArrayOf(String) categories!: string[];
  @MapFrom('content:encoded') @Optional() html?: string;
  @Optional() enclosure?: Enclosure;
}

class Feed {
  @MapFrom('@version') version!: string;
  @MapFrom('channel.title') @Trim() title!: string;
  @MapFrom('channel.ttl') @Optional() @Field(t.int) minutesToLive?: number;
  @MapFrom('channel.item') @ArrayOf(Item) items!: Item[];
}

// The class says `content:`, whichever prefix a feed has chosen for this URI.
const namespaces = { content: 'http://purl.org/rss/1.0/modules/content/' };

async function main(path = 'examples/rss/feed.xml'): Promise<void> {
  const feed = await fromFile(path, Feed, { format: 'xml', namespaces });
  console.dir(feed, { depth: null });
  console.log(toXml(feed, { root: 'rss', namespaces, pretty: true }));
}

main(process.argv[2]).catch((error: unknown) => {
  console.error(error instanceof MappingError ? error.message : error);
  process.exitCode = 1;
});
