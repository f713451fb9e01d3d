// The built product under load. Each job is done at ten times its size too, so that the cost of one item can be compared.
import { runParts, scaled } from "../faults/figures";
import { measureFleet } from "../faults/load-fleet";
import { measureIdle } from "../faults/load-idle";
import { measureMessages } from "../faults/load-messages";
import { measureRoster } from "../faults/load-roster";

await runParts({
  async bots() {
    for (const bots of [20, 200]) await measureFleet(scaled(bots), 10);
  },
  async channels() {
    for (const channels of [200, 2000]) await measureFleet(1, scaled(channels));
  },
  async roster() {
    for (const contacts of [5000, 50_000]) await measureRoster(scaled(contacts));
  },
  messages: () => measureMessages(scaled(1_000_000)),
  // Long enough to hold several pings on each connection.
  idle: () => measureIdle(scaled(120)),
});
