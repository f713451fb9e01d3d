import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText, looksBinary } from "./decode";

const WESTERN = "name: Café Müller\nreply: “Ça va?” – it’s 5 €, señor\n";

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s with a byte-order mark", (encoding) => {
  expect(decodeText(iconv.encode(WESTERN, encoding, { addBOM: true }), "koi8-r")).toEqual({ text: WESTERN, encoding });
});

test.each([
  ["utf-8", `${WESTERN}🍺 \uFFFD`],
  ["utf-8", ""],
  ["utf-16le", WESTERN],
  ["utf-16be", WESTERN],
  ["utf-16le", "Привет, как дела?\nХорошо, спасибо\n"],
  ["windows-1252", WESTERN],
  ["windows-1252", "é"],
  ["windows-1252", "Größe;Maß\n½ l;20 m²\n"],
  ["windows-1251", "вопрос;ответ\nГде находится офис?;На втором этаже, рядом с лифтом.\n"],
  ["windows-1251", "name\tsynonyms\tvalue\nДобрый вечер\tgood evening\t1\nStout\tdark, black\t2\n"],
  ["koi8-r", "вопрос;ответ\nГде находится офис?;На втором этаже, рядом с лифтом.\n"],
  ["shift_jis", "質問,答え\nオフィスはどこですか,二階のエレベーターのそばにあります\n"],
  ["windows-1250", "pytanie;odpowiedź\nGdzie są książki?;Na półce, obok małego żółtego stołu.\n"],
])("%s without a mark: %j", (encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding)).text).toBe(text);
});

test("a declared encoding settles a doubt, but does not overrule valid UTF-8", () => {
  expect(decodeText(iconv.encode("čaj", "iso-8859-2"), "ISO-8859-2").text).toBe("čaj");
  expect(decodeText(Buffer.from("čaj"), "ISO-8859-2").text).toBe("čaj");
  expect(decodeText(iconv.encode("it’s", "windows-1252"), "ISO-8859-1").text).toBe("it’s");
  for (const hint of ["utf-8", "nonsense", "hex", "constructor", "__proto__"])
    expect(decodeText(iconv.encode("café", "windows-1252"), hint).text).toBe("café");
});

test("UTF-8 that was cut inside a letter stays UTF-8", () => {
  expect(decodeText(Buffer.from("Привет мир").subarray(0, -1)).text).toBe("Привет ми\uFFFD");
});

test("a Windows letter in a UTF-8 file is read too", () => {
  expect(decodeText(Buffer.concat([iconv.encode("Zoë ", "windows-1252"), Buffer.from("Müller 🍺")])).text).toBe(
    "Zoë Müller 🍺",
  );
});

test("an archive is not text, but a coloured IRC line is", () => {
  expect(looksBinary(decodeText(Buffer.from("PK\x03\x04\x14\0\0\0\b\0")).text)).toBe(true);
  expect(looksBinary("\x02bold\x0f \x034red")).toBe(false);
});
