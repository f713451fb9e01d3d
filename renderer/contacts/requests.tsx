import { UserRoundPlus } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { counted } from "../../core/counted";
import type { ContactRequest } from "../../core/roster/contact";
import { Button } from "../controls/button";
import { dateAndTime } from "../controls/wording";
import { perform } from "./perform";

const MOST_SHOWN = 50;

function Request({
  account,
  request: { jid, nick, message, when },
}: {
  account: string;
  request: ContactRequest;
}): ReactElement {
  const answer = (accept: boolean) => () => perform(account, { kind: "answer-request", jid, accept });
  return (
    <li className="contact-request">
      <UserRoundPlus className="tone-accent toned" />
      <div className="grow">
        <p className="said">
          <strong>{jid}</strong> {nick && `(${nick}) `}wants to add the bot
        </p>
        <p className="clip soft small">{[dateAndTime(when), message].filter(Boolean).join(" · ")}</p>
      </div>
      <Button aria-label={`Decline ${jid}`} onClick={answer(false)}>
        Decline
      </Button>
      <Button look="primary" aria-label={`Accept ${jid}`} onClick={answer(true)}>
        Accept
      </Button>
    </li>
  );
}

export function Requests({ account, requests }: { account: string; requests: readonly ContactRequest[] }): ReactNode {
  return (
    requests.length > 0 && (
      <ul className="contact-requests" aria-label="Requests">
        {requests.slice(0, MOST_SHOWN).map((request) => (
          <Request key={request.jid} account={account} request={request} />
        ))}
        {requests.length > MOST_SHOWN && (
          <li className="contact-request soft">And {counted(requests.length - MOST_SHOWN, "more request")}.</li>
        )}
      </ul>
    )
  );
}
