import type { JSX } from 'preact';
import { MILESTONE_WORDS } from '../../functions/domain/cards/milestones.ts';
import { STATUS_WORDS } from '../../functions/domain/units/events.ts';
import { matrix } from '../../functions/domain/units/matrix.ts';
import { isInCad, joined, runsOf } from '../downtime/labels.ts';
import { Box, Pad } from './pad.tsx';
import { type DowntimeSource, Grid, Row, Sheet, type Source, timeOf } from './sheet.tsx';

const COLUMNS = { Unit: 11, Kind: 17, Status: 14, Since: 10, 'Location or reason': 26, Run: 12, 'Roll call': 10 };
const SPARE_ROWS = 3;
const ROWS_ON_A_PAGE = 24;

function Heading({ holder, channel, rollCall }: { holder?: string; channel?: string; rollCall?: string }): JSX.Element {
  return (
    <Pad>
      <Box label="Matrix held by" span={5}>
        {holder}
      </Box>
      <Box label="TAC channel" span={3}>
        {channel}
      </Box>
      <Box label="Roll call started" span={4}>
        {rollCall}
      </Box>
    </Pad>
  );
}

/** The matrix as it stands, to set up the magnetic board from (U1). */
export function MatrixSheet({ source }: { source: DowntimeSource }): JSX.Element {
  const { state, agency } = source;
  const rollCall = state.rollCalls.at(-1);
  return (
    <Sheet source={source} title="Unit matrix">
      <Heading
        holder={state.matrixHolder?.name}
        channel={state.tacChannel}
        rollCall={timeOf(rollCall?.startedAt, source)}
      />
      <Grid columns={COLUMNS} blankRows={SPARE_ROWS}>
        {matrix(state, agency).map((row) => {
          const standing = row.milestone ? MILESTONE_WORDS[row.milestone] : STATUS_WORDS[row.status];
          const status = isInCad(row)
            ? 'IN CAD'
            : joined([standing, row.mode === 'cad' && 'IN CAD', row.otherRunNumbers && 'ON TWO CALLS'], ', ');
          const cells = [
            <strong key="unit">{row.unitId}</strong>,
            joined([row.kind, row.als && 'ALS', row.crew], ', '),
            row.free ? <strong>{status}</strong> : status,
            timeOf(row.since, source),
            !isInCad(row) && joined([row.note, row.status !== 'unverified' && row.location], ', '),
            runsOf(row),
            timeOf(row.answeredAt, source) || (rollCall && 'NONE'),
          ];
          return <Row key={row.unitId} cells={cells} />;
        })}
      </Grid>
    </Sheet>
  );
}

/** The standing lineup, with room to write. */
export function BlankMatrixSheet({ source }: { source: Source }): JSX.Element {
  const { lineup } = source.agency;
  return (
    <Sheet source={source} title="Unit matrix">
      <Heading />
      <Grid columns={COLUMNS} blankRows={Math.max(SPARE_ROWS, ROWS_ON_A_PAGE - lineup.length)}>
        {lineup.map(({ id, kind, als }) => (
          <Row
            key={id}
            tall
            cells={[<strong key="unit">{id}</strong>, joined([kind, als && 'ALS'], ', '), '', '', '', '', '']}
          />
        ))}
      </Grid>
    </Sheet>
  );
}
