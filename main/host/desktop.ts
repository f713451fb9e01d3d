/** What only the desktop app can do. In a browser there is none. */
export interface Desktop {
  /** Each gives a path, unless the person cancels. */
  chooseToSave(suggestedName: string): Promise<string | undefined>;
  chooseToOpen(kind: "file" | "folder"): Promise<string | undefined>;
  openLink(url: string): Promise<void>;
}

export function desktopOf({ desktop }: { desktop?: Desktop }): Desktop {
  if (!desktop) throw new Error("Only the desktop app can do that.");
  return desktop;
}
