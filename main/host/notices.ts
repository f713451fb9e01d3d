import type { Notice } from "../../core/api/settings";

const MOST = 20;

export interface Notices {
  list(): Notice[];
  add(text: string): void;
  dismiss(id: number): void;
}

export function createNotices(onChange: () => void): Notices {
  let notices: Notice[] = [];
  let lastId = 0;
  return {
    list: () => notices,
    add(text) {
      if (notices.some((notice) => notice.text === text)) return;
      notices = [...notices, { id: ++lastId, text }].slice(-MOST);
      onChange();
    },
    dismiss(id) {
      notices = notices.filter((notice) => notice.id !== id);
      onChange();
    },
  };
}
