import type { TextGatewayOptions } from '../types.ts';
import { codeIn, NO_ANSWER, OUTLET_TIMEOUT_MS, type Outlet, refused, unavailable } from './outlet.ts';

const PLACEHOLDERS = /\{(to|body)\}/g;
export const isJsonTemplate = (template: string): boolean => /^\s*(\[|\{\s*")/.test(template);

type Text = Record<'to' | 'body', string>;

/** In one pass, so that a placeholder in someone's words stays as they wrote it. */
const fill = (template: string, text: Text, escaped: (value: string) => string): string =>
  template.replace(PLACEHOLDERS, (_, name: keyof Text) => escaped(text[name]));

const inJson = (value: string): string => JSON.stringify(value).slice(1, -1);
// A lone surrogate would throw.
const inUrl = (value: string): string => encodeURIComponent(value.replace(/\p{Cs}/gu, '\uFFFD'));

function requestOf({ headers, template }: TextGatewayOptions, text: Text): RequestInit {
  if (template === undefined) return { headers };
  const json = isJsonTemplate(template);
  const type = json ? 'application/json' : 'application/x-www-form-urlencoded';
  return {
    method: 'POST',
    headers: { 'content-type': type, ...headers },
    body: fill(template, text, json ? inJson : inUrl),
  };
}

function check(status: number, answer: string, success = ''): void {
  const http = `(HTTP ${status})`;
  if (status === 400 || status === 422) throw refused(`The text gateway refused the number or the message ${http}.`);
  if (status === 401 || status === 403) throw unavailable(`The text gateway did not accept the credentials ${http}.`);
  if (status < 200 || status > 299) throw unavailable(`The text gateway is not taking texts ${http}.`);
  if (!answer.includes(success))
    throw unavailable(`The text gateway's answer did not say that it took the text ${http}.`);
}

export function textGatewayOutlet(options: TextGatewayOptions): Outlet {
  return {
    name: `the text gateway at ${new URL(options.url).host}`,
    async send(text) {
      const signal = AbortSignal.timeout(OUTLET_TIMEOUT_MS);
      const ask = async (): Promise<[number, string]> => {
        // A redirect is not followed: it would take the credentials elsewhere, or end at a sign-in page that answers 200.
        const response = await fetch(fill(options.url, text, inUrl), {
          ...requestOf(options, text),
          redirect: 'manual',
          signal,
        });
        if (options.success) return [response.status, await response.text()];
        await response.body?.cancel();
        return [response.status, ''];
      };
      const [status, answer] = await ask().catch(({ cause }: { cause?: { code?: string } }) => {
        throw unavailable(
          `The text gateway ${signal.aborted ? NO_ANSWER : `could not be reached (${codeIn(cause?.code)})`}.`,
        );
      });
      check(status, answer, options.success);
    },
  };
}
