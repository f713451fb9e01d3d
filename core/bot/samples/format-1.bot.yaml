# Format 1 as it was released. Never change this file: every later Earshot has to read it.
format: 1
name: Porter
nick: porter # unless an account says otherwise
timezone: Europe/Berlin

accounts:
  town:
    protocol: irc
    host: irc.example.org
    port: 6697
    channels: ["#lobby"]
  desk:
    protocol: xmpp
    jid: porter@example.org
    subscriptions: accept

sources:
  notices: { feed: "https://example.org/notices.xml", every: 10m }

contexts:
  lobby: { channels: ["town/#lobby"] }
  night: { per: channel, lasts: 8h }

entities:
  # Rooms that can be booked.
  room:
    phrases:
      - Library
      - { say: [Great Hall, hall], value: hall }
  booking:
    phrases: ["{{room}} on {{day:core.date}}"]

listeners:
  # Everyone is greeted.
  - id: greet
    phrases: [good morning]
    in: any
    do:
      - reply: Morning, {{ who }}!

  - id: book
    phrases: ["book [the] {{booking}}"]
    commands: ["book :place:room"]
    in: [lobby]
    notIn: [night] # nobody is at the desk
    do:
      - ask: { question: Are you sure?, expect: core.yesno, as: sure }
      - if:
          test: sure
          then: [{ reply: Booked. }]

  - id: lights-out
    phrases: [good night]
    do:
      - enter: night

  - id: notice
    regex: ["closed"]
    in: [notices]
    do:
      - say: { to: "town/#lobby", text: "{{ what }}" }

tests:
  - name: greets
    turns:
      - { text: good morning, who: ann, via: town, contexts: [night], listener: greet, replies: ["Morning, ann!"] }
