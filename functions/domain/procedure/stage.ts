/** Where the workflow stands in the procedure. Each is a state of the state machine. */
export const STAGES = [
  'advanceNotice',
  'toneNotice',
  'pageTree',
  'down',
  'hybrid',
  'backToNormal',
  'survey',
  'reminders',
  'compile',
  'followUp',
  'closed',
  'allClear',
  'calledOff',
] as const;
export type Stage = (typeof STAGES)[number];
