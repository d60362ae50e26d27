<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:c="http://purl.org/rss/1.0/modules/content/">
  <channel>
    <title>Example releases &amp; notes</title>
    <link>https://example.com/</link>
    <atom:link href="https://example.com/feed.xml" rel="self" type="application/rss+xml"/>
    <description>A sample feed</description>
    <ttl> 60 </ttl>
    <item>
      <title>1.10</title>
      <guid isPermaLink="false">007</guid>
      <pubDate>Wed, 04 Mar 2026 09:30:00 +0100</pubDate>
      <category>release</category>
      <category domain="https://example.com/tags">parser</category>
      <c:encoded><![CDATA[<p>Reads files that start with a byte-order mark.</p>]]></c:encoded>
      <enclosure url="https://example.com/1.10.tar.gz" length="48213" type="application/gzip"/>
    </item>
    <item>
      <title>What&#8217;s next</title>
      <guid>https://example.com/next</guid>
      <pubDate>Mon, 09 Feb 2026 16:00:00 GMT</pubDate>
    </item>
  </channel>
</rss>
