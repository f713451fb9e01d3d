format: 1
name: News announcer
description: Announces a feed's new items in a channel, keeps quiet when asked, and sums up each evening. Shows sources and schedules.
nick: herald

accounts:
  irc: { protocol: irc, host: irc.example.org, channels: ["#news"] }

sources:
  news: { feed: "https://example.org/feed.xml", every: 5m }

contexts:
  muted: { description: Someone has asked for quiet., per: bot, lasts: 1h }
  operators: { description: The channel's operators., senders: [{ rank: op }] }

entities:
  urgent:
    description: Words that make a headline worth announcing even when muted.
    phrases: [breaking, urgent, outage, security advisory]

listeners:
  - id: urgent
    group: Announcements
    phrases: ["{{urgent}}"]
    in: [news]
    notIn: []
    priority: 1
    do:
      - add: { bot.stories: 1 }
      - say: { to: "irc/#news", text: "⚠ {{ what }} {{ item.link }}" }

  - id: announce
    group: Announcements
    regex: [.]
    in: [news]
    notIn: [muted]
    do:
      - add: { bot.stories: 1 }
      - say: { to: "irc/#news", text: "{{ what }} {{ item.link }}" }

  - id: evening
    group: Announcements
    schedule: ["0 18 * * *"]
    do:
      - if:
          test: bot.stories > 0
          then:
            - say: { to: "irc/#news", text: 'That was {{ bot.stories | plural: "story", "stories" }} today.' }
      - forget: bot.stories

  - id: latest
    group: Requests
    description: Reads out the three latest headlines.
    commands: [news]
    phrases: [what is new]
    cooldown: { lasts: 1m }
    do:
      - feed: { url: "https://example.org/feed.xml", limit: 3, as: stories }
        onError:
          - reply: I cannot reach the feed just now.
      - each:
          of: stories
          as: story
          do:
            - reply: "{{ story.title }} {{ story.link }}"

  - id: mute
    group: Requests
    description: Holds back all but urgent news for an hour.
    commands: [mute]
    in: [conversation, operators]
    do:
      - enter: muted
      - reply: Only urgent news for the next hour.

  - id: unmute
    group: Requests
    description: Announces everything again.
    commands: [unmute]
    in: [conversation, operators]
    do:
      - leave: muted
      - reply: Back on the air.

tests:
  - name: Announces the feed, not the channel
    turns:
      - via: news
        text: Version 2 is out
        data: { link: "https://example.org/2" }
        replies: ["Version 2 is out https://example.org/2"]
      - { via: irc, where: "#news", text: breaking for lunch, replies: [] }
      - { schedule: evening, replies: [That was 1 story today.] }
      - { schedule: evening, replies: [] }
  - name: An operator can mute it for an hour
    turns:
      - { via: irc, where: "#news", who: bob, text: "!mute", replies: [] }
      - { via: irc, where: "#news", who: ann, sender: { rank: op }, text: "!mute", listener: mute }
      - { via: news, text: A new logo, replies: [] }
      - { via: news, text: Outage in the east, replies: [⚠ Outage in the east] }
      - { wait: 1h }
      - { via: news, text: Another new logo, replies: [Another new logo] }
  - name: Reads out the headlines once a minute at most
    turns:
      - { where: "#news", text: "!news", listener: latest }
      - { where: "#news", text: "!news", replies: [] }
