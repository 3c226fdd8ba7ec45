import { WallClock } from '../../domain/typed-time/wall-clock.ts';
import { STATUS_WORDS } from '../../domain/units/events.ts';
import { radioLogInOrder } from '../../domain/units/matrix.ts';
import { BYTE_ORDER_MARK, csvRows } from './csv.ts';
import type { FileWriter } from './file.ts';

const HEADINGS = ['time', 'unit', 'kind', 'status', 'location', 'text', 'loggedBy', 'corrected', 'struck'];

/** The radio log (U3), struck-out lines included. */
export const radioLogCsv: FileWriter = (state) => {
  const clock = new WallClock(state.setup.zone);
  return {
    head: BYTE_ORDER_MARK + csvRows([HEADINGS]),
    pieces: radioLogInOrder(state).map(
      ({ at, unitId, kind, status, location, text, by, corrected, struck }) =>
        () =>
          csvRows([
            [clock.write(at), unitId, kind, status && STATUS_WORDS[status], location, text, by, corrected, struck],
          ]),
    ),
    tail: '',
  };
};
