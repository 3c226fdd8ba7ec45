import { decodeText } from './decode.ts';

/** The first place at which the text can no longer become JSON. V8's message does not always say. */
function faultOffset(text: string): number {
  const breaksWithin = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      const { message } = error as Error;
      return !message.startsWith('Unexpected end') && Number(/at position (\d+)/.exec(message)?.[1] ?? 0) < length;
    }
  };
  let [sound, broken] = [0, text.length + 1];
  while (broken - sound > 1) {
    const middle = Math.floor((sound + broken) / 2);
    if (breaksWithin(middle)) broken = middle;
    else sound = middle;
  }
  return sound;
}

function textOf(bytes: Uint8Array, name: string): string {
  try {
    return decodeText(bytes).text;
  } catch (error) {
    throw new Error(`${name} cannot be read. ${(error as Error).message}`);
  }
}

/** An agency file or a column map, as Notepad and PowerShell save it. An error names the file and the place. */
export function parseJsonFile(bytes: Uint8Array, name: string): unknown {
  const text = textOf(bytes, name);
  if (text.trim() === '') throw new Error(`${name} is empty.`);
  try {
    return JSON.parse(text);
  } catch {
    const offset = faultOffset(text);
    const lines = text.slice(0, offset).split('\n');
    const found = offset < text.length ? `${JSON.stringify(text[offset])} is not expected there` : 'it ends too soon';
    throw new Error(
      `${name} is not valid JSON: line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${found}.`,
    );
  }
}
