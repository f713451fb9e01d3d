import { useLayoutEffect } from "react";
import { useQuery } from "../api/use-query";

/** Light or dark, as the system has it unless the settings say otherwise. */
export function useTheme(): void {
  const chosen = useQuery("settings.get", {}, { on: ["settings"] }).data?.theme ?? "system";
  useLayoutEffect(() => {
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const apply = (): void => {
      document.documentElement.dataset.theme = chosen === "system" ? (dark.matches ? "dark" : "light") : chosen;
    };
    apply();
    dark.addEventListener("change", apply);
    return () => dark.removeEventListener("change", apply);
  }, [chosen]);
}
