const { decorate, load } = require('./library');

const ITEM = { title: String, link: String, description: String, author: String, comments: Number };

function feed(n) {
  const item = (i) =>
    `  <item id="${n}-${i}">\n    <title>Post ${i} &amp; more</title>\n    <link>https://example.com/${n}/${i}</link>\n` +
    `    <description><![CDATA[<p>${'Some words. '.repeat(10)}</p>]]></description>\n    <author>editor${i}</author>\n    <comments>${i}</comments>\n  </item>\n`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<feed>\n${Array.from({ length: 50 }, (_, i) => item(i)).join('')}</feed>\n`;
}

/** The least that makes the parser's events usable: a tree of names, attributes and text. */
function parseToTree(SaxesParser, xml) {
  const open = [{ children: [], text: '' }];
  const parser = new SaxesParser();
  const addText = (text) => (open.at(-1).text += text);
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}

const xml = {
  inputs: () => Array.from({ length: 16 }, (_, n) => Buffer.from(feed(n)).toString()),
  answer: ({ item, children }) =>
    item?.map((one) => Object.values(one).map(String)) ??
    children.map((one) => [one.attributes.id, ...one.children.map(({ text }) => text)]),
  contenders: {
    mapwright() {
      const { ArrayOf, Field, MapFrom } = load('mapwright');
      const { fromXml } = load('mapwright/xml');
      class Item {
        id;
        title;
        link;
        description;
        author;
        comments;
      }
      class Feed {
        item;
      }
      decorate(Item, {
        id: [MapFrom('@id'), Field(String)],
        ...Object.fromEntries(Object.entries(ITEM).map(([key, type]) => [key, [Field(type)]])),
      });
      decorate(Feed, { item: [ArrayOf(Item)] });
      return (text) => fromXml(text, Feed);
    },
    saxes() {
      const { SaxesParser } = load('saxes');
      return (text) => parseToTree(SaxesParser, text);
    },
  },
};

module.exports = { xml };
