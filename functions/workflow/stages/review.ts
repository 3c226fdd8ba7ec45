import { moveSurveyOn, recordDue, type StageHandler, sendDuring } from './stage.ts';

/** Sends the survey after its delay, or asks the commanders to decide on one that is held (A1). */
export const survey: StageHandler = (id) => sendDuring('survey', id, moveSurveyOn);

/** Reminds those who have not answered. */
export const reminders: StageHandler = (id) => sendDuring('reminders', id);

/** Closes the survey, pools its answers and sends the commanders the results (A2). */
export const compile: StageHandler = (id) => sendDuring('compile', id, moveSurveyOn);

/** Chases the plan and its actions, and closes the downtime when all are done (A3). */
export const followUp: StageHandler = (id) => sendDuring('followUp', id, recordDue);

/** Answers a text that comes late. */
export const closed: StageHandler = (id) => sendDuring('closed', id);
