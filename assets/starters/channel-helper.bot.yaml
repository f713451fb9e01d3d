format: 1
name: Channel helper
description: Keeps facts and karma, knows who was last seen, passes on messages and sets reminders. Shows memory.
nick: helper

accounts:
  irc: { protocol: irc, host: irc.example.org, channels: ["#general"] }

listeners:
  - id: learn
    group: Facts
    description: Keeps a fact for this channel.
    commands: ["learn :topic :fact"]
    do:
      - set:
          channel.facts[topic]: "{{ fact }}"
      - answer: Got it. Ask me “what is {{ topic }}?”

  - id: recall
    group: Facts
    description: Tells a fact that it has learnt.
    phrases: ["what is {{topic:core.text}}"]
    commands: ["fact :topic"]
    do:
      - if:
          test: channel.facts[topic]
          then:
            - reply: "{{ topic }}: {{ channel.facts[topic] }}"
          else:
            - answer: I know nothing about {{ topic }}. Teach me with !learn.

  - id: unlearn
    group: Facts
    description: Drops a fact.
    commands: ["forget :topic"]
    do:
      - forget: channel.facts[topic]
      - answer: Forgotten.

  - id: vote
    group: Karma
    description: Say name++ or name-- to change someone's karma.
    regex: ['^(?<name>[^\s+:,]*[^\s+:,-])[:,]? ?(?<sign>\+\+|--)$']
    in: [channel]
    cooldown: { lasts: 10s, per: user }
    do:
      - if:
          test: (name | downcase) == (who | downcase)
          then:
            - answer: Nice try.
            - stop: {}
      - if:
          test: sign == "++"
          then:
            - add:
                channel.karma[name]: 1
          else:
            - add:
                channel.karma[name]: -1
      - reply: "{{ name }} now has {{ channel.karma[name] }} karma."

  - id: karma
    group: Karma
    description: Tells someone's karma.
    commands: ["karma :name"]
    do:
      - reply: "{{ name }} has {{ channel.karma[name] | default: 0 }} karma."

  - id: top
    group: Karma
    description: Lists the three with the most karma.
    commands: [top]
    do:
      - if:
          test: channel.karma
          then:
            - each:
                of: channel.karma | ranked
                as: place
                limit: 3
                do:
                  - reply: "{{ place.key }}: {{ place.value }}"
          else:
            - reply: Nobody has any karma yet.

  - id: seen
    group: People
    description: Tells when someone last spoke in this channel.
    commands: ["seen :name"]
    do:
      - if:
          test: channel.seen[name]
          then:
            - reply: "{{ name }} last spoke here {{ channel.seen[name] | ago }}."
          else:
            - reply: I have not seen {{ name }} here.

  - id: tell
    group: People
    description: Passes a message on when that person next speaks or joins.
    commands: ["tell :name :message"]
    do:
      - if:
          test: network.mail[name].size >= 5
          then:
            - answer: "{{ name }} has five messages waiting already."
          else:
            - append:
                network.mail[name]: "{{ who }} asked me to tell you: {{ message }}"
            - answer: I will tell {{ name }}.

  - id: watch
    group: People
    description: Notes who is about, and hands over their messages.
    regex: [.]
    event: [join]
    in: [channel]
    notIn: []
    hidden: true
    priority: -1
    continue: true
    do:
      - if:
          test: not event
          then:
            - set:
                channel.seen[who]: "{{ when }}"
      - each:
          of: network.mail[who]
          as: message
          do:
            - answer: "{{ message }}"
      - forget: network.mail[who]

  - id: remind-in
    group: Reminders
    description: Reminds you after a while.
    phrases:
      - remind me in {{delay:core.time.duration}} to {{task:core.text}}
      - remind me in {{delay:core.date.duration}} to {{task:core.text}}
    do:
      - later:
          after: "{{ delay }}"
          do:
            - answer: "Reminder: {{ task }}"
      - answer: I will remind you in {{ delay }}.

  - id: remind-at
    group: Reminders
    description: Reminds you at a time, by the bot's time zone.
    phrases:
      - remind me at {{time:core.time}} to {{task:core.text}}
      - remind me [on] {{day:core.date}} at {{time:core.time}} to {{task:core.text}}
    do:
      - later:
          at: "{{ time }}"
          "on": "{{ day }}"
          do:
            - answer: "Reminder: {{ task }}"
        onError:
          - answer: "{{ error }}"
      - answer: I will remind you at {{ time }}.

tests:
  - name: Learns and forgets a fact
    turns:
      - { who: ann, where: "#general", text: "!learn wiki https://wiki.example.org", listener: learn }
      - { who: bob, where: "#general", text: "helper: what is Wiki?", replies: ["Wiki: https://wiki.example.org"] }
      - { who: bob, where: "#general", text: "what is wiki?", replies: [] }
      - { who: ann, where: "#general", text: "!forget wiki", replies: ["ann: Forgotten."] }
      - who: bob
        where: "#general"
        text: "!fact wiki"
        replies: ["bob: I know nothing about wiki. Teach me with !learn."]
  - name: Counts karma, but not twice in a row or for oneself
    turns:
      - { who: ann, where: "#general", text: bob++, replies: [bob now has 1 karma.] }
      - { who: ann, where: "#general", text: bob++, replies: [] }
      - { who: cy, where: "#general", text: "Bob: ++", replies: [Bob now has 2 karma.] }
      - { who: bob, where: "#general", text: BOB++, replies: ["bob: Nice try."] }
      - { wait: 1m }
      - { who: ann, where: "#general", text: mondays--, replies: [mondays now has -1 karma.] }
      - { who: ann, where: "#general", text: "!karma bob", replies: [bob has 2 karma.] }
      - { who: ann, where: "#general", text: "!top", replies: ["Bob: 2", "mondays: -1"] }
  - name: Knows who was here and passes a message on once
    turns:
      - { who: bob, where: "#general", text: off to lunch, replies: [] }
      - { wait: 2h }
      - { who: ann, where: "#general", text: "!seen bob", replies: [bob last spoke here 2 hours ago.] }
      - { who: ann, where: "#general", text: "!tell bob the build is green", replies: ["ann: I will tell bob."] }
      - { who: Bob, where: "#general", event: join, replies: ["Bob: ann asked me to tell you: the build is green"] }
      - { who: Bob, where: "#general", text: back, replies: [] }
  - name: Reminds
    turns:
      - who: ann
        where: "#general"
        at: "2026-04-20T10:00:00Z"
        text: "!remind me in 20 minutes to stretch"
        replies: ["ann: I will remind you in 20 minutes."]
      - { who: bob, text: remind me tomorrow at 9am to call Cy, replies: ["I will remind you at 09:00."] }
      - { wait: 19m, replies: [] }
      - { wait: 1m, replies: ["ann: Reminder: stretch"] }
      - { wait: 1d, replies: ["Reminder: call Cy"] }
