import { randomUUID } from 'node:crypto';
import type { Answer } from '../http.ts';
import type { Input, Protocol } from '../services/service.ts';

/** Outputs under these names are maps, and are written as entries. */
const MAPS = new Set(['Attributes', 'attributes']);

type Tree = { [key: string]: Tree | string };

/** Turns `X.entry.1.key` into a map, and `X.member.1` into a list. */
function collect(node: Tree | string): unknown {
  if (typeof node === 'string') return node;
  if (node.member) return Object.values(node.member).map(collect);
  const pairs = node.entry
    ? (Object.values(node.entry) as Tree[]).map((entry) => [entry.key ?? entry.Name, entry.value ?? entry.Value])
    : Object.entries(node);
  return Object.fromEntries(pairs.map(([key, value]) => [key, collect(value ?? '')]));
}

function parseForm(body: string): Input {
  const root: Tree = Object.create(null);
  for (const [name, value] of new URLSearchParams(body)) {
    const path = name.split('.');
    let node = root;
    for (const step of path.slice(0, -1)) {
      node[step] ??= Object.create(null);
      node = node[step] as Tree;
    }
    node[path.at(-1) ?? ''] = value;
  }
  return collect(root) as Input;
}

function element(name: string, value: unknown): string {
  if (value === undefined) return '';
  return `<${name}>${content(value, MAPS.has(name))}</${name}>`;
}

function content(value: unknown, isMap: boolean): string {
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map((member) => element('member', member)).join('');
  if (typeof value !== 'object' || value === null)
    return String(value).replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return Object.entries(value)
    .map(([key, each]) => (isMap ? element('entry', { key, value: each }) : element(key, each)))
    .join('');
}

const xml = (status: number, root: string, value: object): Answer => ({
  status,
  headers: { 'content-type': 'text/xml' },
  body: element(root, value),
});

/** The query protocol: a form in, and XML out. */
export const queryProtocol: Protocol = {
  decode(_, body) {
    const { Action, Version: _version, ...input } = parseForm(body);
    return { operation: String(Action), input };
  },
  encode: (operation, output) =>
    xml(200, `${operation}Response`, { [`${operation}Result`]: output, ResponseMetadata: { RequestId: randomUUID() } }),
  encodeError: ({ status, code, message }) =>
    xml(status, 'ErrorResponse', {
      Error: { Type: status < 500 ? 'Sender' : 'Receiver', Code: code, Message: message },
      RequestId: randomUUID(),
    }),
};
