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
    return { text: decodeMixed(bytes), legacy: true };
  }
}

/** Line by line, since a UTF-8 file that was added to on Windows is in both. */
function decodeMixed(bytes: Uint8Array): string {
  const [utf8, legacy] = [new TextDecoder('utf-8'), new TextDecoder('windows-1252')];
  const lines: string[] = [];
  for (let from = 0; from < bytes.length; ) {
    const to = bytes.indexOf(0x0a, from) + 1 || bytes.length;
    const line = bytes.subarray(from, to);
    const text = utf8.decode(line);
    // Unless it streams, Node 20 takes this for Latin-1 and loses the curly quotes and dashes.
    lines.push(text.includes('\uFFFD') ? legacy.decode(line, { stream: true }) : text);
    from = to;
  }
  return lines.join('');
}
