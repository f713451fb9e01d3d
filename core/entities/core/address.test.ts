import { reads } from "./testing";

reads(
  "core.email",
  {
    "write to Ann.Lee+x@mail.example.org.": "Ann.Lee+x@mail.example.org",
    "<o'neil@example.org>": "o'neil@example.org",
    "'zoë@example.org'": "zoë@example.org",
  },
  ["ann@example", "@example.org", "ann@@example.org", "ann at example.org"],
);
reads(
  "core.url",
  {
    "see https://example.org/a?b=1&c=2#d.": "https://example.org/a?b=1&c=2#d",
    "(https://example.org/A_(b))": "https://example.org/A_(b)",
    "<WWW.example.org>": "WWW.example.org",
    "http://[::1]:80/": "http://[::1]:80/",
  },
  ["http://", "https is good", "www.", "notes.txt"],
);
reads(
  "core.nick",
  { "Dr_willis, hi": "Dr_willis", "@ann": "ann", "[m]cy|away:": "[m]cy|away", "ann++": "ann", "Zoë.": "Zoë" },
  ["42", "#general", "ann@example.org", "___"],
);
reads(
  "core.channel",
  {
    "join #ubuntu-de.": "#ubuntu-de",
    "(##c++)": "##c++",
    "#a,#b": "#a",
    "&local": "&local",
    "lunch@conference.example.org": "lunch@conference.example.org",
  },
  ["# one", "C#", "R&D", "general", "ann@example.org", "https://example.org/#top"],
);
