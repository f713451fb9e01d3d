import { createRoster, type RosterItem } from "../../core/roster/roster";

const CONTACTS = 5000;
const items: RosterItem[] = Array.from({ length: CONTACTS }, (_, n) => ({
  jid: `user${n}@example.org`,
  name: `User ${n}`,
  groups: [`Group ${n % 50}`],
  subscription: "both",
  asked: false,
}));
const roster = createRoster();

function measure(what: string, work: () => void): void {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  console.log(`${what}: ${((user + system) / 1000).toFixed(1)} ms of CPU`);
}

function measureEach(what: string, work: (item: RosterItem) => void): void {
  measure(`${what}, for each of them`, () => items.forEach(work));
}

measure(`Loading ${CONTACTS} contacts`, () => roster.replace(items));
measureEach("A presence", ({ jid }) => roster.setAvailable(`${jid}/desk`, { show: "online", priority: 0 }));
measureEach("A look-up by full JID", ({ jid }) => roster.get(`${jid}/desk`));
measureEach("A move to another group", (item) => roster.put({ ...item, groups: [`New ${item.groups[0]}`] }));
measure("Listing every group with its contacts", () => roster.groups().map(roster.inGroup));
