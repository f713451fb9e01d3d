import { checkLogSize } from "./decode-log";

const PATIENCE = 60_000;
const MOST_AT_ONCE = 2;

export interface Piece {
  job: string;
  name: string;
  size: number;
  at: number;
  base64: string;
}

/** Log files on their way from the window, piece by piece. One that is abandoned is forgotten. */
export interface Uploads {
  add(piece: Piece): void;
  take(job: string): Uint8Array;
}

export function createUploads(): Uploads {
  const open = new Map<string, { bytes: Buffer; filled: number; timer: NodeJS.Timeout }>();
  const broken = (): Error => new Error("The file did not arrive whole. Import it again.");

  function forget(job: string): void {
    clearTimeout(open.get(job)?.timer);
    open.delete(job);
  }

  function begin({ job, name, size }: Piece): void {
    checkLogSize(name, size);
    forget(job);
    const [oldest] = open.keys();
    if (oldest !== undefined && open.size >= MOST_AT_ONCE) forget(oldest);
    open.set(job, { bytes: Buffer.alloc(size), filled: 0, timer: setTimeout(forget, PATIENCE, job).unref() });
  }

  return {
    add(piece) {
      if (piece.at === 0) begin(piece);
      const upload = open.get(piece.job);
      if (upload?.filled !== piece.at) throw broken();
      upload.filled += upload.bytes.write(piece.base64, piece.at, "base64");
      upload.timer.refresh();
    },
    take(job) {
      const upload = open.get(job);
      forget(job);
      if (!upload || upload.filled < upload.bytes.length) throw broken();
      return upload.bytes;
    },
  };
}
