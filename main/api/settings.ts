import writeFileAtomic from "write-file-atomic";
import type { Handlers } from "../../core/api/contract";
import type { Subject } from "../../core/api/events";
import type { settingsRequests } from "../../core/api/settings";
import { desktopOf } from "../host/desktop";
import type { Host } from "../host/host";
import { diskReasonOf } from "../storage/disk-errors";

export function settingsHandlers(host: Host): Handlers<typeof settingsRequests> {
  const { settings, notices, events } = host;
  const followed: Subject[] = [];
  return {
    "settings.get": () => ({ ...settings.value, desktop: host.desktop !== undefined, home: host.home }),
    "settings.change"({ theme = settings.value.theme, secretsInFile = settings.value.secretsInFile }) {
      const moves = secretsInFile !== settings.value.secretsInFile;
      settings.set({ ...settings.value, theme, secretsInFile });
      events.changed("settings");
      if (!moves) return;
      for (const bot of host.bots.all()) bot.data.secrets.keepAnew();
      events.changed("secrets");
    },
    "notices.list": () => notices.list(),
    "notices.dismiss": ({ id }) => notices.dismiss(id),
    "alerts.follow"(subject) {
      followed[0] = subject;
      events.changed("alerts");
    },
    "alerts.takeFollowed": () => followed.pop(),
    "jobs.cancel": ({ job }) => host.jobs.cancel(job),
    "desktop.openLink": ({ url }) => desktopOf(host).openLink(url),
    "desktop.choose": ({ kind }) => desktopOf(host).chooseToOpen(kind),
    async "desktop.save"({ name, text }) {
      const path = await desktopOf(host).chooseToSave(name);
      try {
        if (path) await writeFileAtomic(path, text);
        return path;
      } catch (error) {
        throw new Error(`${path} could not be written, because ${diskReasonOf(error)}.`);
      }
    },
  };
}
