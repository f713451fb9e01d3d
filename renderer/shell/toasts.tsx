import { CircleAlert, X } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { Button } from "../controls/button";
import { useBots } from "../stores/bots";
import { useNavigation } from "../stores/navigation";
import { dismissToast, type Toast, useToasts } from "../stores/toasts";

const STAYS = 8000;

/** An error stays until it is dismissed; anything else goes after a while, unless the pointer is on it. */
function ToastView({ id, text, tone, action }: Toast): ReactElement {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    const timer = held || tone === "bad" ? undefined : setTimeout(dismissToast, STAYS, id);
    return () => clearTimeout(timer);
  }, [id, tone, held]);

  // News of one bot would mislead on another's screen. That of a deleted bot stays, as it offers the way back.
  const open = useNavigation((state) => state.bot);
  const [about] = useState(open);
  const isLeft = useBots(({ bots }) => open !== about && bots?.some((bot) => bot.id === about));
  useEffect(() => {
    if (isLeft && !tone) dismissToast(id);
  }, [id, tone, isLeft]);

  function act(): unknown {
    dismissToast(id);
    return action?.run();
  }

  return (
    <div
      className="overlay toast"
      role={tone ? "alert" : "status"}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
    >
      {tone && <CircleAlert className="tone-bad toned" />}
      <span className="grow said">{text}</span>
      {action && (
        <Button small onClick={act}>
          {action.label}
        </Button>
      )}
      <Button look="quiet" small icon={X} className="square" aria-label="Dismiss" onClick={() => dismissToast(id)} />
    </div>
  );
}

export function Toasts(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <section className="toasts" aria-label="Messages from Earshot" aria-live="polite">
      {toasts.map((toast) => (
        <ToastView key={toast.id} {...toast} />
      ))}
    </section>
  );
}
