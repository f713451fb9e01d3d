/** Asks for a bot file to import. */
export function chooseImport(): void {}

/** Asks for a bot file to edit in place. */
export function chooseInPlace(): void {}

/** Asks for a sheet of questions and answers, to become listeners of the open bot. */
export function chooseQuestionSheet(): void {}

/** Asks for a sheet of entries for this entity of the open bot. */
export function chooseEntitySheet(_entity: string): void {}

/** Offers cells that were pasted from a spreadsheet as entries for this entity of the open bot. */
export function pasteEntitySheet(_entity: string, _text: string): void {}
