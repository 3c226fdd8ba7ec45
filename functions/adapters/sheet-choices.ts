import type { SheetChoice, SheetKind } from '../domain/agency/sheet-choices.ts';
import { putItem, queryPage } from './table.ts';

// These are apart from the agency's settings, which only an admin may change.

export async function saveSheetChoice(kind: SheetKind, choice: SheetChoice): Promise<void> {
  await putItem({ pk: `SHEETS#${kind}`, sk: choice.headingsKey, ...choice });
}

export async function readSheetChoices(
  kind: SheetKind,
  after: string | undefined,
  limit: number,
): Promise<{ items: SheetChoice[]; nextCursor?: string }> {
  const { items, more } = await queryPage<SheetChoice>(`SHEETS#${kind}`, { after, limit });
  return {
    items: items.map(({ pk: _pk, sk: _sk, ...choice }) => choice),
    nextCursor: more ? items.at(-1)?.sk : undefined,
  };
}
