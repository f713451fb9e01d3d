import type { Action } from "./action";
import { addContact } from "./chat/add-contact";
import { answerRequest } from "./chat/answer-request";
import { editContact } from "./chat/edit-contact";
import { join } from "./chat/join";
import { kick } from "./chat/kick";
import { mode } from "./chat/mode";
import { nick } from "./chat/nick";
import { part } from "./chat/part";
import { removeContact } from "./chat/remove-contact";
import { status } from "./chat/status";
import { topic } from "./chat/topic";
import { each } from "./flow/each";
import { enter } from "./flow/enter";
import { ifElse } from "./flow/if";
import { later } from "./flow/later";
import { leave } from "./flow/leave";
import { notify } from "./flow/notify";
import { stop } from "./flow/stop";
import { switchListener } from "./flow/switch";
import { add } from "./memory/add";
import { append } from "./memory/append";
import { forget } from "./memory/forget";
import { letValue } from "./memory/let";
import { set } from "./memory/set";
import { feed } from "./outside/feed";
import { http } from "./outside/http";
import { read } from "./outside/read";
import { runProgram } from "./outside/run";
import { script } from "./outside/script";
import { answer } from "./speak/answer";
import { ask } from "./speak/ask";
import { me } from "./speak/me";
import { notice } from "./speak/notice";
import { privateReply } from "./speak/private";
import { reply } from "./speak/reply";
import { say } from "./speak/say";
import { talk } from "./speak/talk";

/** In the order of the menu. */
export const ACTIONS: readonly Action[] = [
  reply,
  answer,
  privateReply,
  me,
  notice,
  say,
  ask,
  talk,
  set,
  add,
  append,
  forget,
  letValue,
  ifElse,
  each,
  stop,
  later,
  enter,
  leave,
  switchListener,
  notify,
  join,
  part,
  topic,
  kick,
  mode,
  nick,
  status,
  addContact,
  editContact,
  removeContact,
  answerRequest,
  http,
  feed,
  read,
  runProgram,
  script,
];
