import { reads } from "./testing";

reads(
  "core.yesno",
  {
    "Yes!": true,
    yep: true,
    y: true,
    "sure, go ahead": true,
    "👍": true,
    nah: false,
    N: false,
    "no thanks": false,
    "of course not": false,
    "don’t do it": false,
    "not ok": false,
    "don't!": false,
    "I would not no": false,
  },
  [
    "not sure",
    "I’m not so sure",
    "no idea",
    "I don't know",
    "are you sure?",
    "yes or no",
    "maybe",
    "yesterday",
    "y not",
    "I don't think that's ok",
    "never mind",
    "there is no need",
  ],
);
