import { readFileSync } from 'node:fs';
import type { Agency } from '../functions/domain/agency/schema.ts';
import { validateAgency } from '../functions/domain/agency/validate.ts';
import { Refusal } from '../functions/domain/problem.ts';
import { parseJsonFile } from '../functions/files/sheets/json.ts';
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

export const readJsonFile = (path: string): unknown => parseJsonFile(readNamedFile(path), path);

export function readAgencyFile(path = SAMPLE_AGENCY): Agency {
  try {
    return validateAgency(readJsonFile(path));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const faults = (error.problem.errors ?? []).map(({ field, message }) => `\n  ${field && `${field}: `}${message}`);
    throw new Error(`${path} is not a valid agency file:${faults.join('')}`);
  }
}
