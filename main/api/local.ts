import type { Handlers } from "../../core/api/contract";
import type { localRequests, Permission } from "../../core/api/local";
import type { Grants } from "../../core/outside";
import type { Host } from "../host/host";
import { absolutePath } from "../outside/paths";
import { isFolderGranted } from "../outside/read-file";

function withPermission(grants: Grants, permission: Permission, allowed: boolean): Grants {
  if (permission.grant !== "read") return { ...grants, [permission.grant]: allowed };
  const others = grants.read.filter((folder) => folder !== permission.folder);
  return { ...grants, read: allowed ? [...others, permission.folder] : others };
}

export function localHandlers({ bots }: Host): Handlers<typeof localRequests> {
  return {
    "local.get"({ bot }) {
      const { data, folder } = bots.get(bot);
      const { grants, unreviewed = false, file } = data.local.value;
      return { grants, unreviewed, folder, file: file && { path: file.path, unsaved: file.unsaved } };
    },
    "local.folders"({ bot, folders }) {
      const hosted = bots.get(bot);
      const { grants } = hosted.data.local.value;
      const absolute = (path: string): string => absolutePath(path, hosted.workingFolder);
      const granted = grants.read.filter(Boolean).map(absolute);
      return Promise.all(
        folders.map(async (folder) => {
          const path = absolute(folder);
          return { folder, path, granted: await isFolderGranted(granted, path) };
        }),
      );
    },
    async "local.allow"({ bot, permission, allowed }) {
      const { data, live } = bots.get(bot);
      data.changeLocal({ grants: withPermission(data.local.value.grants, permission, allowed) });
      live?.refresh();
      await data.local.flush();
    },
  };
}
