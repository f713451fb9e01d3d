import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Path } from "../../core/problem";

export type ScreenId =
  | "listeners"
  | "contexts"
  | "entities"
  | "map"
  | "accounts"
  | "contacts"
  | "sources"
  | "log"
  | "inbox"
  | "tests"
  | "memory"
  | "settings";

export type DialogId = "new-bot" | "palette" | "problems" | "publish" | "preview" | "versions" | "export";

export interface Navigation {
  /** The id of the bot that is open. */
  bot?: string;
  screen: ScreenId;
  /** What is selected on each screen, by its name in the bot. */
  selected: Partial<Record<ScreenId, string>>;
  /** Where the person has shown or hidden Try against the screen's own habit. */
  tryShown: Partial<Record<ScreenId, boolean>>;
  dialog?: DialogId;
  /** The field that should take the focus as soon as it is there. */
  wanted?: Path;
}

export const useNavigation = create<Navigation>()(
  persist((): Navigation => ({ screen: "listeners", selected: {}, tryShown: {} }), {
    name: "navigation",
    partialize: ({ bot, screen, selected, tryShown }) => ({ bot, screen, selected, tryShown }),
  }),
);

export function openBot(bot: string, screen: ScreenId = "listeners"): void {
  useNavigation.setState({ bot, screen, selected: {}, dialog: undefined });
}

export function goTo(screen: ScreenId, item?: string, wanted?: Path): void {
  useNavigation.setState(({ selected }) => ({
    screen,
    wanted,
    dialog: undefined,
    selected: item === undefined ? selected : { ...selected, [screen]: item },
  }));
}

export function showDialog(dialog: DialogId | undefined): void {
  useNavigation.setState({ dialog });
}

export function closeDialog(): void {
  showDialog(undefined);
}

export function showTry(shown: boolean): void {
  useNavigation.setState(({ screen, tryShown }) => ({ tryShown: { ...tryShown, [screen]: shown } }));
}

/** Moves the focus to the field for this path, once it is on the screen. */
export function focusField(wanted: Path): void {
  useNavigation.setState({ wanted });
}

export function useSelected(screen: ScreenId): string | undefined {
  return useNavigation((state) => state.selected[screen]);
}
