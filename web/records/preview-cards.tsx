import type { JSX } from 'preact';
import { countsOf, type PlannedCard, prepareCards } from '../../client/import-cards.ts';
import type { Source } from '../../client/import-sheet.ts';
import { counted } from '../../functions/domain/counting.ts';
import { localDateTime } from '../../functions/domain/time.ts';
import { client } from '../session/api.ts';
import { Badge, Table, type Tone } from '../ui/index.ts';
import { MoreRows, ROWS_SHOWN } from './parts.tsx';
import type { Preview } from './preview.ts';

const OUTCOMES = {
  disagrees: { words: 'Disagrees', tone: 'warn' },
  merged: { words: 'Merges', tone: 'info' },
  new: { words: 'New', tone: 'ok' },
  unchanged: { words: 'Already here', tone: 'neutral' },
} satisfies Record<string, { words: string; tone: Tone }>;

const outcomeOf = ({ outcome, flags }: PlannedCard): keyof typeof OUTCOMES =>
  flags.some(({ kind }) => kind === 'disagreement') ? 'disagrees' : outcome;

/** What needs a look comes first, since a long sheet is not shown in full. */
const rankOf = (card: PlannedCard): number =>
  (card.flags.length > 0 ? 0 : 10) + Object.keys(OUTCOMES).indexOf(outcomeOf(card));

function CardRows({ cards, zone }: { cards: readonly PlannedCard[]; zone: string }): JSX.Element {
  return (
    <>
      <Table head={['Run', 'Outcome', 'Received', 'Address', 'Units', 'For the review list']}>
        {cards
          .toSorted((a, b) => rankOf(a) - rankOf(b))
          .slice(0, ROWS_SHOWN)
          .map((card) => (
            <tr key={card.runNumber}>
              <td class="mono nowrap">{card.runNumber}</td>
              <td class="nowrap">
                <Badge tone={OUTCOMES[outcomeOf(card)].tone}>{OUTCOMES[outcomeOf(card)].words}</Badge>{' '}
                {card.open && <Badge tone="teal">On the board</Badge>}
              </td>
              <td class="mono nowrap">
                {card.receivedAt ? localDateTime(card.receivedAt, zone).slice(0, 16) : 'Not known'}
              </td>
              <td>{card.location}</td>
              <td>{card.unitIds.join(', ')}</td>
              <td>{card.flags.map(({ message }) => message).join(' ')}</td>
            </tr>
          ))}
      </Table>
      <MoreRows total={cards.length} />
    </>
  );
}

export async function previewCards(source: Source, kind: 'cards' | 'active'): Promise<Preview> {
  const { plan, zone, ...prepared } = await prepareCards(client, source, kind);
  const counts = countsOf(plan);
  return {
    ...prepared,
    summary: `${counted(prepared.reading.rows, 'row')}: ${counted(counts.new, 'new card')}, ${counts.merged} to merge, ${counts.unchanged} already here, ${counts.flagged} for the review list.`,
    details: <CardRows cards={plan.cards} zone={zone} />,
    what: counted(counts.new + counts.merged, 'card'),
  };
}
