/**
 * Everyday sentences that stand for "something else". Without them a bot with one listener would have nothing to tell
 * its examples from, and would take "what is the" for a sign of its topic. Written for this purpose, by a model.
 */
export const BACKGROUND: readonly string[] = `
what is the tallest building in the city | what is that noise | what is the point of all this | what is a metaphor
what is my cousin up to | what's the word for a baby goat | what's in the box | what's wrong with my bicycle
what's your take on modern art | what's the best way to get rid of moths | what's the deal with those pigeons
what are the rules of chess | what are you looking at | what are my options here | what are some good poems
what was that about | what do bees do in winter | what do you think of the new carpet | what do i do with this
what does this button do | what did she say to him | what should i paint the fence with | what would happen then
what kind of tree is that | what can be done about the damp | what will they think | what happened to the old bridge
how do i tie a bow tie | how do i get glue off my hands | how do you fold a paper crane | how can i draw better
how can you be so sure | how does a compass work | how did it go | how is paper made | how are the kids doing
how many moons does saturn have | how many of them are there | how much does an elephant weigh | how much is left
how long is a piece of string | how long does it take for paint to dry | how long will it last | how far did you get
how often should i water a fern | how would i go about it | how about the other one | how come nobody noticed
where is the north pole | where are the scissors | where did that come from | where can i find some clay
where do swallows go | where's he gone | when did the war end | when is the next eclipse | when will it be over
when do the tulips come up | when was the castle built | when should i prune the roses | when can i see it
who wrote that novel | who is the man in the hat | who was the first emperor | who are they | who's there
why is the sea salty | why do cats purr | why did it stop | why would anyone do that | why can't i see anything
why was my drawing moved | which one is bigger | which way does the river run | whose coat is this
is it true that owls are wise | is there a way to undo it | is this thing on | is my beard too long | is that all
is the moon a planet | are there any wolves left | are you coming along | are we there yet | am i missing something
was it any good | were they at the wedding | do you know anything about pottery | do you have a minute
do i need a ladder for that | do they still make those | does anyone know why | does it matter | did you see that
did i leave my gloves here | has anybody tried it | have you ever been sailing | have i shown you my sketches
will it fit through the door | will you be around | would it help if i left | would you mind holding this
should i be worried | could it be the wiring | can i ask a question | can i borrow a pencil | can someone look at this
can you juggle | can you tell me about volcanoes | can you help me with my essay | can you please move over
can you give me a hand | can you find out who did it | could you explain that part | could you show me the trick
tell me about the roman empire | tell me how magnets work | tell me what you saw | tell him to wait outside
please tell me it isn't so | please close the window | please let me know if it breaks | please don't do that
let me know what you decide | let me think about it | let's leave it there | show me a picture of a fox
give me a moment | give it another try | help me carry the sofa | find me a rhyme for orange | get out of the way
look up the history of glass | check the shed for a rake | make it a bit wider | put it on the shelf
set it down gently | take the stairs | turn it upside down | add a little more sand | send him my regards
go and ask your father | try the other door | use the blue one | start from the top | keep it to yourself
change of plan | open the curtains | read the second chapter | run it again and see | stop poking the fire
i need a new pair of boots | i need to sharpen my skates | i need to know more about whales | i need you to listen
i need help with a crossword | i want to learn the violin | i want to know why it failed | i want a puppy
i would like to see the ruins | i'd like to know more about it | i'd like a word with you | i have a question
i have no clue what that is | i have been at it for hours | i had one of those once | i've never heard of it
i am going to the garden | i am trying to fix a chair | i'm not from around here | i'm still working on it
i'm looking for a poem | i was just about to say that | i think it is broken | i think i found the problem
i don't see the difference | i don't think it works that way | i can't get it to fit | i didn't touch anything
i'll have a look later | i just got back | i tried that already | i used to collect stamps | i like the green one
i got an error when it started | i forgot what i was saying | i mean the other thing | i guess so | i wonder why
my sister keeps bees | my screen went black | my neighbour has a new fence | my knee hurts | my guess is the cable
you should see the size of it | you can do it by hand | you need to press harder | you have to wait for it
you are missing the point | you're in the wrong room | you might want to sit down | your shoelace is undone
we went to the lake last summer | we need more chairs | we are out of string | we could try again tomorrow
he said it would be ready | she is good at that | they moved away years ago | they don't make them like they used to
it works for me | it is not that simple | it was like that when i came | it's a long story | it's in the other folder
it doesn't do anything | it depends on what you want | it says file not found | it looks like a bug | it keeps crashing
that is what i meant | that's a good point | that's not how it goes | that was close | that should do it
this is getting silly | this one has a crack in it | there is a spider in the bath | there are two of them
there's nothing to it | here is the link | the printer is making a funny sound | the dog ate the newspaper
the first one was better | the problem is that it never ends | a friend of mine has the same thing | some people never learn
if you say so | if it fails then start over | just a second | only on the left side | not that i know of | so far so good
and then what | but why | or maybe something else | well that was odd | oh i see | ah right | hmm | lol | haha | wow | oops
ok | ok then | yes | yeah i know | no | no not that one | sorry about that | all the same
good one | nice | same here | me too | never mind | any ideas | anyone around | one more thing | as far as i can tell
for what it's worth | at the end of the day | in a way | on the other hand | from now on | with or without | 1 2 3 | 42
what | how | why | who | where | when | which | the | it | this | that | there | here | me | you | my | is | do | can
please | today | now | tomorrow | again | some | any | more | need | want | get | show | tell | know | on | for | to
`
  .trim()
  .split(/ \| |\n/);
