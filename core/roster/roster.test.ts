import { describe, expect, it } from "vitest";
import { presenceEvents, rosterEvents } from "./events";
import { createRoster, type RosterItem } from "./roster";

const ANN = "ann@example.org";
const item = (jid: string, more: Partial<RosterItem> = {}): RosterItem => ({
  jid,
  groups: [],
  subscription: "both",
  asked: false,
  ...more,
});
const online = { show: "online", priority: 0 } as const;
const jids = (contacts) => contacts.map(({ jid }) => jid);

function rosterOf(...items: RosterItem[]) {
  const roster = createRoster();
  roster.replace(items);
  return roster;
}

describe("looking contacts up", () => {
  const roster = rosterOf(
    item(ANN, { groups: ["Staff", "chess"] }),
    item(`${ANN}/pager`, { groups: ["__proto__"] }),
    item("bob@example.org"),
    item("cat@example.org", { groups: ["Staff", "Staff", "zoo"] }),
    item("not an address"),
  );

  it("falls back from a full JID to the bare one", () => {
    expect(roster.get("Ann@Example.org/desk")?.jid).toBe(ANN);
    expect(roster.get(`${ANN}/pager`)?.jid).toBe(`${ANN}/pager`);
    expect(roster.get("ann@example.com")).toBeUndefined();
  });

  it("finds every entry for a JID", () => {
    expect(jids(roster.find(`${ANN}/desk`))).toEqual([ANN, `${ANN}/pager`]);
    expect(roster.find("eve@example.org")).toEqual([]);
  });

  it("lists groups in order, the ungrouped last, and finds by them", () => {
    expect(roster.groups()).toEqual(["__proto__", "chess", "Staff", "zoo", undefined]);
    expect(jids(roster.inGroup("Staff"))).toEqual([ANN, "cat@example.org"]);
    expect(jids(roster.inGroup(undefined))).toEqual(["bob@example.org"]);
  });
});

describe("changing contacts", () => {
  it("gives the old and the new value, and nothing for no change", () => {
    const roster = rosterOf(item(ANN, { name: "Ann", groups: ["a", "b"] }));
    expect(roster.put(item(ANN, { name: "Ann", groups: ["b", "a"] }))).toBeUndefined();
    expect(roster.put(item(ANN, { name: "Annie", groups: ["c"] }))).toMatchObject({
      kind: "change",
      old: { name: "Ann", groups: ["a", "b"] },
      new: { name: "Annie" },
    });
    expect(roster.groups()).toEqual(["c"]);
    expect(roster.remove(`${ANN}/desk`)).toBeUndefined();
    expect(roster.remove(ANN)).toMatchObject({ kind: "remove", old: { name: "Annie" } });
    expect([roster.groups(), roster.find(ANN)]).toEqual([[], []]);
  });

  it("compares a new list with the last, and starts with everyone offline", () => {
    const roster = rosterOf(item(ANN), item("bob@example.org"));
    roster.setAvailable(`${ANN}/desk`, online);
    expect(roster.replace([item(ANN), item("cat@example.org")]).map(({ kind }) => kind)).toEqual(["remove", "add"]);
    expect(roster.get(ANN)?.resources).toEqual([]);
  });

  it("keeps presence through a rename, but not past the subscription", () => {
    const roster = rosterOf(item(ANN));
    roster.setAvailable(`${ANN}/desk`, online);
    expect(roster.put(item(ANN, { name: "Ann" }))?.new?.resources).toHaveLength(1);
    expect(roster.put(item(ANN, { subscription: "from" }))?.new?.resources).toEqual([]);
  });

  it("calls it an approval only if the bot had asked", () => {
    const names = (asked: boolean) =>
      rosterEvents(rosterOf(item(ANN, { subscription: "none", asked })).put(item(ANN))).map(({ name }) => name);
    expect(names(true)).toEqual(["roster_update", "subscription_approval"]);
    expect(names(false)).toEqual(["roster_update"]);
  });
});

describe("presence", () => {
  const names = (change) => (change ? presenceEvents(change).map(({ name }) => name) : []);

  it("is kept for each resource, by priority and then availability", () => {
    const roster = rosterOf(item(ANN));
    roster.setAvailable(`${ANN}/desk`, { show: "away", priority: 0 });
    roster.setAvailable(`${ANN}/phone`, online);
    roster.setAvailable(`${ANN}/car`, { show: "dnd", priority: 5 });
    expect(roster.get(ANN)?.resources.map(({ name }) => name)).toEqual(["car", "phone", "desk"]);
    expect(roster.setUnavailable(`${ANN}/car`)?.new.resources).toHaveLength(2);
    expect(roster.setUnavailable(ANN)?.new.resources).toEqual([]);
  });

  it("is news about the person, not about each client", () => {
    const roster = rosterOf(item(ANN));
    expect(names(roster.setAvailable(`${ANN}/desk`, online))).toEqual(["signon"]);
    expect(names(roster.setAvailable(`${ANN}/desk`, online))).toEqual([]);
    expect(names(roster.setAvailable(`${ANN}/phone`, { show: "away", status: "Out", priority: 0 }))).toEqual([]);
    expect(names(roster.setUnavailable(`${ANN}/desk`))).toEqual(["status_change", "status_message_change"]);
    expect(names(roster.setUnavailable(`${ANN}/phone`))).toEqual(["signoff"]);
    expect(names(roster.setUnavailable(ANN))).toEqual([]);
  });

  it("is not kept for strangers, nor for endless resources", () => {
    const roster = rosterOf(item(ANN));
    expect(roster.setAvailable("eve@example.org/x", online)).toBeUndefined();
    for (let n = 0; n < 100; n++) roster.setAvailable(`${ANN}/${n}`, online);
    expect(roster.get(ANN)?.resources).toHaveLength(32);
  });
});
