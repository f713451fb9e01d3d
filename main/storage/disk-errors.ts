import { reasonOf } from "../../core/problem";

const REASONS = new Map([
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EROFS", "the disk is read-only"],
  ["EACCES", "there is no permission for that"],
  ["EPERM", "there is no permission for that"],
  ["ENOENT", "there is no such file or folder"],
]);

/** Why a file could not be read or written, as the end of a sentence. */
export function diskReasonOf(error: unknown): string {
  return REASONS.get((error as NodeJS.ErrnoException).code ?? "") ?? reasonOf(error);
}
