import { field } from "../form/field";
import { expectSuccess, type LocalService, type Outside } from "../outside";
import { reasonOf } from "../problem";
import { pollingFields, type SourceItem, type SourceKind } from "./source";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const STAMP = /^\[(\d{1,2})-([a-z]{3})-(\d{4}) (\d{1,2}):(\d\d) ?([ap])m\]/i;

const fields = {
  injour: field.switch({
    label: "Hear statuses on the local network",
    help: "People who share their status with Injour are found without any setting up.",
  }),
  ...pollingFields("30s"),
};

export const injourSource: SourceKind<typeof fields> = {
  id: "injour",
  label: "Statuses nearby",
  description: "Hears what people on your local network say they are doing, as shared with Injour.",
  fields,
  blank: { injour: true },
  grant: "net",
  summary: ({ injour }) => (injour ? "Statuses on the local network" : "Statuses on the local network (switched off)"),
  async poll({ injour }, { outside }) {
    if (!injour) return { kind: "unchanged" };
    const items: SourceItem[] = [];
    const troubles: string[] = [];
    const ask = async (service: LocalService): Promise<void> => {
      try {
        items.push(...(await statusOf(service, outside)));
      } catch (error) {
        troubles.push(`The status of ${service.name} could not be read. ${reasonOf(error)}`);
      }
    };
    await Promise.all((await outside.discover("injour")).map(ask));
    return { kind: "items", items: items.sort((a, b) => (a.when ?? 0) - (b.when ?? 0)), trouble: troubles[0] };
  },
};

async function statusOf({ name, host, port }: LocalService, outside: Outside): Promise<SourceItem[]> {
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${port}/?number=1`;
  const reply = await outside.http({ method: "GET", url, headers: {} });
  expectSuccess(reply.status);
  const line = reply.text.trim().split(/[\r\n]/, 1)[0] ?? "";
  const stamp = STAMP.exec(line);
  const what = line.slice(stamp?.[0].length).trim();
  if (!what) return [];
  const when = stamp ? timeOf(stamp) : undefined;
  return [{ keys: [JSON.stringify([name, line])], what, who: name, when, item: { name, host, port, status: line } }];
}

/** The stamp names no time zone. Its writer is on the same network, so this machine's is taken. */
function timeOf([, day, monthName = "", year, hour, minute, half = ""]: RegExpExecArray): number | undefined {
  const month = MONTHS.indexOf(monthName.toLowerCase());
  const hours = (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0);
  return month < 0 ? undefined : new Date(Number(year), month, Number(day), hours, Number(minute)).getTime();
}
