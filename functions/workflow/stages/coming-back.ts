import { moveSurveyOn, type StageHandler, sendDuring } from './stage.ts';

/** Tells everyone that CAD is back (R1). */
export const hybrid: StageHandler = (id) => sendDuring('hybrid', id);

/** Tells everyone that operations are normal (R4). */
export const backToNormal: StageHandler = (id) => sendDuring('backToNormal', id, moveSurveyOn);

/** Tells whoever was paged that it was a false alarm. */
export const allClear: StageHandler = (id) => sendDuring('allClear', id);

/** Tells whoever had advance notice that CAD will stay up. */
export const calledOff: StageHandler = (id) => sendDuring('calledOff', id);
