format: 1
name: IRC and Jabber relay
description: Joins an IRC channel and a Jabber room into one conversation. Shows two accounts working together.
nick: relay
help: false

accounts:
  libera: { protocol: irc, host: irc.example.org, channels: ["#general"] }
  office: { protocol: xmpp, jid: relay@example.org, rooms: [general@conference.example.org] }

contexts:
  irc-side: { description: The IRC channel., channels: ["libera/#general"] }
  jabber-side: { description: The Jabber room., channels: [office/general@conference.example.org] }

listeners:
  - id: to-jabber
    regex: [.]
    in: [irc-side]
    notIn: []
    do:
      - if:
          test: style == "action"
          then:
            - say: { to: office/general@conference.example.org, text: "* {{ who }} {{ what }}" }
          else:
            - say: { to: office/general@conference.example.org, text: "<{{ who }}> {{ what }}" }

  - id: to-irc
    description: Names the speaker on every line, so that nobody can put words in another's mouth.
    regex: [.]
    in: [jabber-side]
    notIn: []
    do:
      - each:
          of: what
          as: line
          limit: 10
          do:
            - if:
                test: style == "action"
                then:
                  - say: { to: "libera/#general", text: "* {{ who }} {{ line }}" }
                else:
                  - say: { to: "libera/#general", text: "<{{ who }}> {{ line }}" }

  - id: topic-to-jabber
    event: [topic]
    in: [irc-side]
    do:
      - say: { to: office/general@conference.example.org, text: "The topic on IRC is now: {{ what }}" }

  - id: explain
    fallback: true
    in: [private]
    do:
      - reply: I carry messages between an IRC channel and a Jabber room. What you tell me here goes nowhere.

tests:
  - name: Carries messages both ways
    turns:
      - { via: libera, where: "#general", who: ann, text: anyone there, replies: [<ann> anyone there] }
      - { via: libera, where: "#general", who: ann, text: /me waves, replies: ["* ann waves"] }
      - via: office
        where: general@conference.example.org
        who: bob
        text: "> anyone there\nI am"
        listener: to-irc
        replies: [<bob> > anyone there, <bob> I am]
      - { via: libera, where: "#general", event: topic, data: Release day, replies: ["The topic on IRC is now: Release day"] }
  - name: Keeps other places to themselves
    turns:
      - { via: libera, where: "#secret", who: ann, text: between us, replies: [] }
      - { via: libera, who: ann, text: between us, listener: explain }
