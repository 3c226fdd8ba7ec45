import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type { Agency } from '../functions/domain/agency/schema.ts';
import { validateAgency } from '../functions/domain/agency/validate.ts';
import { Refusal } from '../functions/domain/problem.ts';
import { packagePath } from '../infra/paths.ts';

export const SAMPLE_AGENCY = packagePath('examples', 'seabright-beach.json');

const UNREADABLE: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'this user may not read it',
};

export function readNamedFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${UNREADABLE[code] ?? message}.`);
  }
}

/** Notepad and PowerShell save JSON with a byte order mark, as UTF-16 or as Windows-1252. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  // Node 20 takes Windows-1252 for Latin-1, and loses curly quotes, unless it is told to stream.
  return isUtf8(bytes)
    ? new TextDecoder().decode(bytes)
    : new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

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

export function readJsonFile(path: string): unknown {
  const text = decode(readNamedFile(path));
  if (text.trim() === '') throw new Error(`${path} is empty.`);
  try {
    return JSON.parse(text);
  } catch {
    const offset = faultOffset(text);
    const lines = text.slice(0, offset).split('\n');
    const found = offset < text.length ? `${JSON.stringify(text[offset])} is not expected there` : 'it ends too soon';
    throw new Error(
      `${path} is not valid JSON: line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${found}.`,
    );
  }
}

export function readAgencyFile(path = SAMPLE_AGENCY): Agency {
  try {
    return validateAgency(readJsonFile(path));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const faults = (error.problem.errors ?? []).map(({ field, message }) => `\n  ${field && `${field}: `}${message}`);
    throw new Error(`${path} is not a valid agency file:${faults.join('')}`);
  }
}
