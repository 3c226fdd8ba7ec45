import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readAgencyFile, readJsonFile, SAMPLE_AGENCY } from '../../cli/agency-file.ts';

const folder = mkdtempSync(join(tmpdir(), 'caddown-agency-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content) {
  writeFileSync(join(folder, 'agency.json'), content);
  return join(folder, 'agency.json');
}

const TEXT = '{"name": "Saint-Rémi’s"}';

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('’', '\x92'), 'latin1')],
  [
    'UTF-8 that was edited as Windows-1252',
    Buffer.concat([Buffer.from(TEXT.split('’')[0]), Buffer.from(`\x92${TEXT.split('’')[1]}`, 'latin1')]),
  ],
])('reads %s', (_, bytes) => {
  expect(readJsonFile(saved(bytes))).toEqual({ name: 'Saint-Rémi’s' });
});

it('refuses another code page, and does not garble its names', () => {
  const cyrillic = Buffer.from('{"name": "\xd1\xea\xee\xf0\xe0\xff"}', 'latin1');
  expect(() => readJsonFile(saved(cyrillic))).toThrow('Save it as UTF-8');
});

it.each([
  ['{\n  "a": 1,\n}', 'line 3, column 1: "}" is not expected there'],
  ['{\r\n  "a": [1, 2,],\r\n  "b": 2\r\n}', 'line 2, column 14: "]" is not expected there'],
  ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3'],
  ['{\n  "a": “one”\n}', 'line 2, column 8: "“" is not expected there'],
  ['{\n  "a": "one', 'line 2, column 12: it ends too soon'],
  [' \n', 'is empty'],
])('says where %j goes wrong', (text, cause) => {
  expect(() => readJsonFile(saved(text))).toThrow(cause);
});

it('names the file and each bad field', () => {
  const file = saved(JSON.stringify({ ...JSON.parse(readFileSync(SAMPLE_AGENCY, 'utf8')), zone: 'Mars', nmae: 'x' }));
  expect(() => readAgencyFile(file)).toThrow(
    /agency\.json is not a valid agency file:\n {2}zone: .+\n {2}nmae: is not a known field/,
  );
});

it('says why a file cannot be read', () => {
  expect(() => readAgencyFile(join(folder, 'missing.json'))).toThrow('missing.json: there is no such file');
  expect(() => readAgencyFile(folder)).toThrow('it is a folder');
});
