format: 1
name: Operations agent
description: Reports on its computer over Jabber, restarts a service once you confirm, and passes on errors. Shows programs and notifiers.
nick: ops

accounts:
  office:
    protocol: xmpp
    jid: ops@example.org
    allow: [ann@example.org, bob@example.org]
    subscriptions: accept

contexts:
  admins:
    description: Those who may change things. Anyone that the account answers may look.
    senders: [{ jid: ann@example.org }]

entities:
  service:
    description: The only services that can be named, each with its name for systemctl.
    phrases:
      - { say: [nginx, web server, web], value: nginx }
      - { say: [postgresql, postgres, database], value: postgresql }

listeners:
  - id: report
    group: Looking
    description: Tells this computer's name, load and free disk space.
    commands: [report]
    phrases: [how are you]
    do:
      - run: { program: hostname, as: host }
      - run: { program: uptime, as: load }
      - run: { program: df, args: [-h, /], as: disk }
      - reply: |-
          {{ host }}: {{ load }}
          {{ disk }}

  - id: check
    group: Looking
    description: Tells whether a service is running.
    phrases: ["is [the] {{service}} (up|running)"]
    do:
      - run: { program: systemctl, args: [is-active, "{{ service }}"], as: state, anyStatus: true }
      - reply: "{{ service }} is {{ state }}."

  - id: restart
    group: Changing
    description: Restarts a service, after asking whether you are sure.
    phrases: ["restart [the] {{service}}"]
    whole: true
    in: [conversation, admins]
    do:
      - ask:
          question: Really restart {{ service }}? Anyone using it will be cut off.
          expect: core.yesno
          as: sure
          whole: true
          retry: Please answer only yes or no.
          timeout: 1m
          unanswered:
            - reply: I have left {{ service }} alone.
      - if:
          test: sure
          then:
            - run: { program: systemctl, args: [restart, "{{ service }}"] }
              onError:
                - reply: That did not work. {{ error }}
            - reply: Restarted {{ service }}.
          else:
            - reply: I have left {{ service }} alone.

  - id: not-allowed
    group: Changing
    phrases: ["restart [the] {{service}}"]
    whole: true
    notIn: [admins, quotation]
    hidden: true
    do:
      - reply: Sorry, only admins may restart things.

  - id: alarm
    group: Alarms
    description: Other software sets this off with “earshot notify error TEXT”.
    notifier: [error]
    do:
      - set: { bot.lastError: "{{ data }}", bot.lastErrorAt: "{{ when }}" }
      - say: { to: office/ann@example.org, text: "Error reported: {{ data }}" }

  - id: last-error
    group: Alarms
    description: Repeats the latest error.
    commands: [errors]
    do:
      - if:
          test: bot.lastErrorAt
          then:
            - reply: "The latest error was {{ bot.lastErrorAt | ago }}: {{ bot.lastError }}"
          else:
            - reply: No error has been reported.

  - id: welcome
    event: [subscribe]
    do:
      - reply: Hello! Say “help” to see what I can do.

tests:
  - name: Reports on the computer
    turns:
      - { via: office, who: bob@example.org, text: report, listener: report }
      - { via: office, who: bob@example.org, text: "is the database up?", listener: check }
      - { via: office, who: stranger@example.net, text: report, replies: [] }
  - name: Restarts only on a clear yes from an admin
    turns:
      - { via: office, who: bob@example.org, text: restart nginx, replies: ["Sorry, only admins may restart things."] }
      - via: office
        who: ann@example.org
        text: restart the web server
        replies: ["Really restart nginx? Anyone using it will be cut off."]
      - { via: office, who: bob@example.org, text: "yes", replies: [] }
      - { via: office, who: ann@example.org, text: "ok but is that safe?", replies: [Please answer only yes or no.] }
      - { via: office, who: ann@example.org, text: "yes", replies: [Restarted nginx.] }
  - name: Leaves the service alone without an answer
    turns:
      - { via: office, who: ann@example.org, text: restart postgres, listener: restart }
      - { wait: 1m, replies: [I have left postgresql alone.] }
      - { via: office, who: ann@example.org, text: "yes", replies: [] }
  - name: Passes on an error and remembers it
    turns:
      - { notifier: error, data: disk full, replies: ["Error reported: disk full"] }
      - { wait: 5m }
      - { via: office, who: bob@example.org, text: errors, replies: ["The latest error was 5 minutes ago: disk full"] }
