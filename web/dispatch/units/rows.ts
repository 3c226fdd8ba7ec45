import { computed } from '@preact/signals';
import { matrix } from '../../../functions/domain/units/matrix.ts';
import { agency } from '../../session/session.ts';
import { board } from '../desk.ts';

export const matrixRows = computed(() => (board.value && agency.value ? matrix(board.value, agency.value) : []));
