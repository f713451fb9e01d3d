import { watch } from "../api/watch";
import { goTo, openBot, useNavigation } from "../stores/navigation";

/** Shows what a desktop notification was about, once it has been clicked. Returns the way to stop. */
export function followAlerts(): () => void {
  return watch("alerts.takeFollowed", {}, { on: ["alerts"] }, ({ data: subject }) => {
    if (!subject) return;
    if (subject.bot !== useNavigation.getState().bot) openBot(subject.bot);
    goTo(subject.screen, subject.account);
  });
}
