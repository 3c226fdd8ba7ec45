import { quoted } from '../../domain/unreadable.ts';
import { unreadable } from './issue.ts';

const SAMPLE_BYTES = 2000;

function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark it shows in the zero half of each plain letter.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = (half: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === half).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) < sample.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A text file as people save it: UTF-8, UTF-16 or, failing those, Windows-1252. */
export function decodeText(bytes: Uint8Array): { text: string; legacy: boolean } {
  if (bytes[0] === 0xff && bytes[1] === 0xfe && bytes[2] === 0 && bytes[3] === 0) {
    throw unreadable('The file is in UTF-32. Save it as UTF-8.');
  }
  const utf16 = utf16Of(bytes);
  try {
    return { text: new TextDecoder(utf16 ?? 'utf-8', { fatal: true }).decode(bytes), legacy: false };
  } catch {
    if (utf16) throw unreadable('The file is damaged: it starts as UTF-16 and does not go on as it.');
    return { text: decodeLegacy(bytes), legacy: true };
  }
}

// Unless it streams, Node 20 takes this for Latin-1 and loses the curly quotes and dashes.
const windows1252 = (bytes: Uint8Array): string => new TextDecoder('windows-1252').decode(bytes, { stream: true });

/** A UTF-8 file that was added to on Windows is in both. Each run of accented letters is then read by itself. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder('utf-8');
  // Windows-1252 has one character to a byte, so places in its text are places in the file.
  return windows1252(bytes).replace(/\P{ASCII}+/gu, (run, at: number) => {
    const text = utf8.decode(bytes.subarray(at, at + run.length));
    return text.includes('\uFFFD') ? run : text;
  });
}

function decodeLegacy(bytes: Uint8Array): string {
  const beyondAscii = new TextDecoder('utf-8').decode(bytes).replace(/\p{ASCII}+/gu, '');
  // A few bytes of another code page can pass for UTF-8 by chance, but seldom for Western letters or punctuation.
  const western = beyondAscii.replace(/[^\u00C0-\u017F\u2010-\u2027\uFEFF]/g, '');
  if (western.length * 4 > beyondAscii.length) return decodeMixed(bytes);
  const text = windows1252(bytes);
  // Western languages never run this many accented letters together. Other code pages do nothing else.
  const odd = /[^\p{ASCII}\s]{4,}/u.exec(text);
  if (odd && /\p{L}.*\p{L}/u.test(odd[0])) {
    const line = text.slice(0, odd.index).split('\n').length;
    throw unreadable(
      `The file is not text in UTF-8, UTF-16 or Windows-1252: line ${line} reads as ${quoted(odd[0])}. Save it as UTF-8 (in Excel, "CSV UTF-8").`,
    );
  }
  return text;
}
