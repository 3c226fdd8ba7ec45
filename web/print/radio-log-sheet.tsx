import type { JSX } from 'preact';
import { isWithin, type Period } from '../../functions/domain/board/shift-summary.ts';
import { STATUS_WORDS } from '../../functions/domain/units/events.ts';
import { radioLogInOrder } from '../../functions/domain/units/matrix.ts';
import type { RadioEntry } from '../../functions/domain/units/state.ts';
import { joined } from '../downtime/labels.ts';
import { type DowntimeSource, dateAndTime, Grid, Row, Sheet, type Source } from './sheet.tsx';

const COLUMNS = { 'Date and time': 21, Unit: 11, 'Status, post move or message': 50, 'Logged by': 18 };
const ROWS_ON_A_PAGE = 26;

function Traffic({ entry: { kind, status, location, text, struck, corrected } }: { entry: RadioEntry }): JSX.Element {
  const words = joined(
    [kind === 'rollCall' && 'answered roll call', status && STATUS_WORDS[status], location, text],
    ', ',
  );
  return (
    <>
      {struck ? <s>{words}</s> : words}
      {corrected && (struck ? ' (struck out)' : ' (corrected)')}
    </>
  );
}

/** U3. A line that was struck out still prints, as it would show on paper. */
export function RadioLogSheet({ source, period }: { source: DowntimeSource; period?: Period }): JSX.Element {
  const entries = radioLogInOrder(source.state).filter(({ at }) => !period || isWithin(at, period));
  return (
    <Sheet source={source} title="Radio log">
      {period && (
        <p>
          From {dateAndTime(period.from, source)} to {dateAndTime(period.to, source)}
        </p>
      )}
      {entries.length === 0 && <p>Nothing has been logged.</p>}
      <Grid columns={COLUMNS} blankRows={3}>
        {entries.map((entry) => (
          <Row
            key={entry.id}
            cells={[dateAndTime(entry.at, source), entry.unitId, <Traffic key="traffic" entry={entry} />, entry.by]}
          />
        ))}
      </Grid>
    </Sheet>
  );
}

export function BlankRadioLogSheet({ source }: { source: Source }): JSX.Element {
  return (
    <Sheet source={source} title="Radio log">
      <Grid columns={COLUMNS} blankRows={ROWS_ON_A_PAGE} />
    </Sheet>
  );
}
