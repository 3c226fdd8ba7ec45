import { readAge } from '../../../functions/domain/cards/age.ts';
import { readMileage } from '../../../functions/domain/cards/mileage.ts';
import { readTypedTime } from '../../../functions/domain/typed-time/read.ts';
import { Unreadable } from '../../../functions/domain/unreadable.ts';
import type { Instant } from '../../../functions/domain/values.ts';
import { exactNow } from '../../session/clock.ts';
import { zone } from '../../session/session.ts';
import { storedSignal } from '../../session/stored.ts';
import { typedForm } from '../../ui/typed-time.ts';
import { matching } from '../command-line/vocabulary.ts';
import type { Spec, Value } from './specs.ts';

export interface Typed {
  text: string;
  /** What the field held when the typing began, to catch someone else's change. */
  seen?: Value;
  error?: string;
}

/** What has been typed and not yet saved, by card and field. The log never writes here, so it cannot wipe any of it. */
export const typing = storedSignal<Record<string, Typed>>('sessionStorage', 'typing', {});

export const keyOf = (cardId: string, name: string): string => `${cardId}/${name}`;

export const typedText = (cardId: string, name: string): string => typing.value[keyOf(cardId, name)]?.text.trim() ?? '';

export function setTyped(key: string, typed: Typed | undefined): void {
  const { [key]: _old, ...rest } = typing.peek();
  typing.value = typed ? { ...rest, [key]: typed } : rest;
}

export const hasTyping = (cardId: string): boolean =>
  Object.entries(typing.value).some(([key, { text }]) => key.startsWith(`${cardId}/`) && text.trim());

export function dropTyping(cardId: string): void {
  typing.value = Object.fromEntries(Object.entries(typing.peek()).filter(([key]) => !key.startsWith(`${cardId}/`)));
}

/** Once `text` is saved, the field follows the log again. If more was typed meanwhile, that stays. */
export function settle(key: string, text: string, saved: Value): void {
  const latest = typing.peek()[key];
  setTyped(key, latest && latest.text !== text ? { text: latest.text, seen: saved } : undefined);
}

export function textOf({ kind }: Spec, value: Value, near: Instant): string {
  if (value === undefined || (kind === 'checkbox' && !value)) return '';
  return kind === 'time' ? typedForm(String(value), zone.value, near) : String(value);
}

/** Throws `Unreadable` if the text is not a value of the field's kind. */
export function valueIn({ kind, options, known }: Spec, typed: string, near: Instant): Value {
  const text = typed.trim();
  if (!text) return undefined;
  if (options) return options.find(([value]) => String(value) === text)?.[0] ?? text;
  if (kind === 'checkbox') return true;
  if (kind === 'number') {
    if (!/^\d+(\.\d+)?$/.test(text)) throw new Unreadable('Type a number.');
    return Number(text);
  }
  if (kind === 'mileage') {
    const miles = readMileage(text);
    if (miles === undefined) throw new Unreadable('Type the miles, such as 45,210 or 12.5.');
    return miles;
  }
  if (kind === 'age') {
    readAge(text);
    return text;
  }
  if (kind === 'time') return readTypedTime(text, { zone: zone.peek(), near, now: exactNow() });
  const [only, another] = known ? matching(known, text) : [];
  return only && !another ? only.value : text;
}
