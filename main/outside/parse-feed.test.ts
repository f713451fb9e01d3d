import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { parseFeed } from "./parse-feed";

const url = "https://ann:pw@example.org/blog/feed.xml?token=t";
const read = (text: string | Buffer, charset?: string) => parseFeed({ bytes: Buffer.from(text), url, charset });
const rss = (...items: string[]) =>
  `<rss version="2.0"><channel><title>Menu</title>${items.map((item) => `<item>${item}</item>`).join("")}</channel></rss>`;
const atom = (entry: string) =>
  `<feed xmlns="http://www.w3.org/2005/Atom"><title>Menu</title><entry>${entry}</entry></feed>`;
const titles = (text: string | Buffer, charset?: string) => read(text, charset).items.map(({ title }) => title);

describe("the formats", () => {
  test("RSS 2.0", () => {
    const item = `<title>Soup</title><link>/soup</link><guid>s1</guid><author>ann@example.org (Ann)</author>
      <description>&lt;p&gt;Hot&lt;/p&gt;&lt;p&gt;and red&lt;/p&gt;&lt;script&gt;x()&lt;/script&gt;</description>
      <pubDate>Mon, 20 Apr 2026 12:00:00 CEST</pubDate><category>food</category><enclosure url="soup.mp3"/>`;
    expect(read(rss(item))).toEqual({
      title: "Menu",
      items: [
        {
          id: "s1",
          guid: "s1",
          title: "Soup",
          link: "https://example.org/soup",
          summary: "Hot and red",
          author: "Ann",
          date: "2026-04-20T10:00:00.000Z",
          categories: ["food"],
          enclosure: "https://example.org/blog/soup.mp3",
        },
      ],
    });
  });

  test.each(["http://my.netscape.com/rdf/simple/0.9/", "http://purl.org/rss/1.0/"])("RDF in %s", (namespace) => {
    const feed = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="${namespace}">
      <channel><title>Menu</title></channel><item><title>Soup</title><link>https://example.org/s</link></item></rdf:RDF>`;
    expect(read(feed).items).toMatchObject([{ id: "https://example.org/s", title: "Soup" }]);
  });

  test("RSS 0.91 with its DOCTYPE and HTML's entities", () => {
    const doctype = '<!DOCTYPE rss PUBLIC "-//Netscape Communications//DTD RSS 0.91//EN" "rss-0.91.dtd">';
    expect(titles(`\n<?xml version="1.0"?><!-- <html> -->${doctype}${rss("<title>Caf&eacute;</title>")}`)).toEqual([
      "Café",
    ]);
  });

  test("Atom, even when a post is about RSS", () => {
    const entry = `<id>urn:1</id><title>Soup</title><link rel="edit" href="/edit"/><link href="soup"/>
      <updated>2026-04-20T10:00:00</updated><content><![CDATA[ <rss version="2.0"> ]]></content>`;
    expect(read(atom(entry).replace("<entry>", '<entry xml:base="/food/">')).items).toMatchObject([
      { id: "urn:1", title: "Soup", link: "https://example.org/food/soup", date: "2026-04-20T10:00:00.000Z" },
    ]);
  });

  test("JSON Feed, where a post may have no title", () => {
    const items = [{ id: 7, content_html: "<p>Soup &amp; bread</p>", author: { name: "Ann" } }];
    const feed = JSON.stringify({ version: "https://jsonfeed.org/version/1", title: "Menu", items });
    expect(read(feed).items).toMatchObject([{ id: "7", title: "Soup & bread", author: "Ann" }]);
  });

  test("a feed with no items yet", () => expect(titles(rss())).toEqual([]));
});

describe("a title is plain text", () => {
  test.each([
    ["<![CDATA[<b>Soup</b> &amp; bread]]>", "Soup & bread"],
    ["Ann&amp;#8217;s\n   soup", "Ann’s soup"],
    ["AT&T &lt; Q&amp;A &amp;copy=1", "AT&T < Q&A &copy=1"],
    ["Vec&lt;T&gt; and the &lt;p&gt; element", "Vec<T> and the <p> element"],
    ["one&#13;&#10;QUIT&#1;", "one QUIT"],
    ["007", "007"],
  ])("in RSS: %s", (written, title) => expect(titles(rss(`<title>${written}</title>`))).toEqual([title]));

  test.each([
    ["<title>&lt;b&gt;bold&lt;/b&gt; &amp;amp;</title>", "<b>bold</b> &amp;"],
    ['<title type="html">&lt;b&gt;bold&lt;/b&gt; &amp;lt;3</title>', "bold <3"],
    ['<title type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml"><b>bold</b> &lt;i&gt;</div></title>', "bold <i>"],
  ])("in Atom: %s", (written, title) => expect(titles(atom(written))).toEqual([title]));
});

test("the encoding comes from a mark, the file or its server", () => {
  const feed = rss("<title>Щи</title>");
  expect(titles(iconv.encode(feed, "utf-16be", { addBOM: true }))).toEqual(["Щи"]);
  expect(titles(iconv.encode(`<?xml version="1.0" encoding="KOI8-R"?>${feed}`, "koi8-r"), "latin1")).toEqual(["Щи"]);
  expect(titles(iconv.encode(feed, "windows-1251"), "windows-1251")).toEqual(["Щи"]);
});

test("items come newest first, and those without a date that can be read keep their places", () => {
  const dated = (title: string, date: string) => `<title>${title}</title><pubDate>${date}</pubDate>`;
  const feed = rss(dated("a", "2026-04-01"), dated("b", "week 3"), dated("c", "2 Apr 2026 10:00 GMT"));
  expect(titles(feed)).toEqual(["c", "b", "a"]);
});

test("entities that a feed defines are not expanded", () => {
  const doctype = '<!DOCTYPE rss [<!ENTITY a "ha"><!ENTITY b "&a;&a;&a;"><!ENTITY c SYSTEM "notes.txt">]>';
  expect(titles(doctype + rss("<title>&b; &c;</title>"))).toEqual(["&b; &c;"]);
});

test.each([
  ["", "empty page"],
  ["<!doctype html><html><body>Log in", "a web page, not a feed"],
  ["Hello", "does not give an RSS"],
  ['{"error": "no"}', "is not an RSS"],
  [rss("<title>Soup</title>").slice(0, -30), "cut short"],
])("%j is refused in plain words", (text, reason) => expect(() => read(text)).toThrow(reason));
