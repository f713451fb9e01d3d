import type { ChatCommand } from "../../../core/chat";
import type { Contacts } from "./contacts";
import type { Moderation } from "./moderation";
import type { OwnNick } from "./own-nick";
import type { OwnStatus } from "./own-status";
import type { Rooms } from "./rooms";
import type { Subscriptions } from "./subscriptions";

export interface Performers {
  rooms: Rooms;
  moderation: Moderation;
  contacts: Contacts;
  subscriptions: Subscriptions;
  nick: OwnNick;
  status: OwnStatus;
  /** Tells contacts and rooms of the bot's nick and status. */
  announce(): void;
}

export async function performCommand(command: ChatCommand, performers: Performers): Promise<void> {
  const { rooms, moderation, contacts, subscriptions, nick, status, announce } = performers;
  switch (command.kind) {
    case "join":
      return rooms.join(command.channel, command.key);
    case "part":
      return rooms.part(command.channel, command.reason);
    case "topic":
      return moderation.setTopic(command.channel, command.text);
    case "kick":
      return moderation.kick(command.channel, command.nick, command.reason);
    case "mode":
      return moderation.setMode(command.channel, command.mode, command.args);
    case "nick":
      nick.set(command.nick);
      return announce();
    case "status":
      status.set(command.show, command.text);
      return announce();
    case "add-contact":
      return contacts.add(command);
    case "edit-contact":
      return contacts.edit(command);
    case "remove-contact":
      return contacts.remove(command.jid);
    case "answer-request":
      return subscriptions.answer(command.jid, command.accept);
    default:
      return command satisfies never;
  }
}
