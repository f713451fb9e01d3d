import { LIMITS } from "../../core/limits";
import { SHEET_TOO_LARGE } from "../../core/sheets/read";
import { type Decoded, decodeText, looksBinary } from "./decode";

/** How .xlsx, .ods and .numbers files start, and how .xls files do. */
const WORKBOOKS = ["504b0304", "d0cf11e0"];

/** The text of a file for `readSheet`. Throws in plain words for one that is too large or is not text. */
export function decodeSheet(bytes: Uint8Array, encoding?: string): Decoded {
  if (bytes.length > LIMITS.botFileBytes) throw new Error(SHEET_TOO_LARGE);
  if (WORKBOOKS.includes(Buffer.from(bytes.subarray(0, 4)).toString("hex")))
    throw new Error("This is a spreadsheet's own kind of file. Save it as CSV, or copy its cells and paste them.");
  const decoded = decodeText(bytes, encoding);
  if (looksBinary(decoded.text)) throw new Error("This is not a text file. Choose a CSV, TSV or plain text file.");
  return decoded;
}
