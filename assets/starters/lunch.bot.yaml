format: 1
name: Lunch and drinks
description: Knows the week's menu, takes lunch orders and keeps a tab at the bar. Shows dates, lists and questions.
nick: waiter

entities:
  dish:
    description: What the kitchen can make.
    phrases:
      - { say: [burger, burgers, cheeseburger], value: burger }
      - { say: [pizza, margherita], value: pizza }
      - { say: [salad, greens], value: salad }
      - curry
      - soup
  drink:
    description: What is behind the bar.
    phrases:
      - { say: [coffee, espresso, latte], value: coffee }
      - { say: [tea, cuppa], value: tea }
      - { say: [beer, pint, lager], value: beer }
      - lemonade

listeners:
  - id: greet
    phrases: ["(hi|hey|good morning)"]
    whole: true
    hidden: true
    do:
      - reply:
          - Hello, {{ who }}! Ask me what is for lunch.
          - Hi, {{ who }}. Hungry? Ask me what is for lunch.

  - id: menu
    group: Lunch
    description: Tells the special of any day.
    phrases: ["what is for lunch [on] {{day:core.date}}", what is for lunch]
    do:
      - let: { value: '{{ day | default: now | date: "%A" }}', as: weekday }
      - if:
          test: bot.specials[weekday]
          then:
            - reply: "{{ weekday }}'s special is {{ bot.specials[weekday] }}."
          else:
            - reply: Nothing is planned for {{ weekday }} yet. Tell me, as in “{{ weekday }} is pizza day”.

  - id: plan
    group: Lunch
    description: Sets the special of a weekday.
    phrases: ["{{day:core.date}} is {{dish}} day"]
    do:
      - let: { value: '{{ day | date: "%A" }}', as: weekday }
      - set:
          bot.specials[weekday]: "{{ dish }}"
      - reply: "Noted: {{ dish }} on {{ weekday }}s."

  - id: order
    group: Lunch
    description: Takes your order, and asks what you would like.
    phrases: [order lunch, I am hungry]
    do:
      - ask:
          question: What would you like, {{ who }}?
          expect: dish
          as: dish
          retry: We have burger, pizza, salad, curry and soup. Which will it be?
      - ask: { question: "Fries with that?", expect: core.yesno, as: fries }
      - let: { value: "{{ dish }}{% if fries %} with fries{% endif %}", as: meal }
      - set:
          channel.orders[who]: "{{ meal }}"
      - reply: One {{ meal }} for {{ who }}.

  - id: orders
    group: Lunch
    description: Lists what has been ordered here.
    commands: [orders]
    do:
      - if:
          test: channel.orders
          then:
            - each:
                of: channel.orders
                as: order
                do:
                  - reply: "{{ order.key }}: {{ order.value }}"
          else:
            - reply: Nobody has ordered yet.

  - id: served
    group: Lunch
    description: Clears the orders.
    phrases: [lunch is served]
    do:
      - forget: channel.orders
      - reply: Enjoy! I have cleared the orders.

  - id: pour
    group: Drinks
    description: Pours you a drink and puts it on your tab.
    phrases: ["(I will have|I would like|get me) [a|an|some] [cup of|glass of|pint of] {{drink}}", "{{drink}} please"]
    do:
      - add: { user.drinks: 1 }
      - me: brings {{ who }} a {{ drink }}

  - id: tab
    group: Drinks
    description: Tells how many drinks you have had.
    phrases: ["what is [on] my tab"]
    do:
      - reply: 'You have had {{ user.drinks | plural: "drink" }}.'

  - id: puzzled
    fallback: true
    do:
      - reply: Sorry, I only know about lunch and drinks. Say “help” to see what I understand.

tests:
  - name: Learns the menu and understands dates
    turns:
      - text: what's for lunch tomorrow?
        at: "2026-04-20T10:00:00Z"
        replies: ["Nothing is planned for Tuesday yet. Tell me, as in “Tuesday is pizza day”."]
      - { text: Tuesday is curry day, replies: ["Noted: curry on Tuesdays."] }
      - { text: "what is for lunch on April 28?", replies: [Tuesday's special is curry.] }
  - name: Takes an order while others chat
    turns:
      - { who: ann, where: "#lunch", text: "waiter: I'm hungry", replies: ["What would you like, ann?"] }
      - { who: bob, where: "#lunch", text: pizza is overrated, replies: [] }
      - { who: ann, where: "#lunch", text: hmm, replies: ["We have burger, pizza, salad, curry and soup. Which will it be?"] }
      - { who: ann, where: "#lunch", text: a cheeseburger, replies: ["Fries with that?"] }
      - { who: ann, where: "#lunch", text: yes please, replies: [One burger with fries for ann.] }
      - { who: bob, where: "#lunch", text: "!orders", replies: ["ann: burger with fries"] }
      - { who: bob, where: "#lunch", text: "waiter: lunch is served", listener: served }
      - { who: bob, where: "#lunch", text: "!orders", replies: [Nobody has ordered yet.] }
  - name: Keeps a tab for each person
    turns:
      - { who: ann, text: hello, replies: ["Hello, ann! Ask me what is for lunch."] }
      - { who: ann, text: I'll have a latte, replies: [brings ann a coffee] }
      - { who: ann, text: "what's my tab?", replies: [You have had 1 drink.] }
      - { who: bob, text: "what's my tab?", replies: [You have had 0 drinks.] }
      - { who: bob, text: sing a song, listener: puzzled }
