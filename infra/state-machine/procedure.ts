import type { Stage, When } from '../../functions/domain/procedure/stage.ts';

interface StageStates {
  name: string;
  /** The state in which it waits for people, for a timer, or for SNS to come back. */
  waits?: string;
  /** The facts on which the stages before it lead here, where those are not the ones that it lasts by. */
  begins?: When;
  /** Several phases can pass during one wait. Facts that lead nowhere fail the execution. A last stage has none. */
  leadsTo?: Stage[];
}

const CAD_IS_BACK: Stage[] = ['hybrid', 'backToNormal', 'allClear'];

export const PROCEDURE: Record<Stage, StageStates> = {
  advanceNotice: {
    name: 'Advance notice',
    waits: 'Wait for the start',
    leadsTo: ['toneNotice', 'calledOff', ...CAD_IS_BACK],
  },
  toneNotice: { name: 'Tone notice', leadsTo: ['pageTree', 'down', ...CAD_IS_BACK] },
  pageTree: {
    name: 'Page the tree',
    waits: 'Wait for acknowledgments',
    leadsTo: ['down', 'toneNotice', ...CAD_IS_BACK],
  },
  down: { name: 'Down', waits: 'Wait for CAD', leadsTo: ['pageTree', 'toneNotice', ...CAD_IS_BACK] },
  hybrid: { name: 'Hybrid time', waits: 'Wait for every unit', leadsTo: ['toneNotice', 'backToNormal'] },
  backToNormal: {
    name: 'Back to normal',
    begins: { phase: 'review' },
    waits: 'Wait to tell the rest',
    leadsTo: ['survey'],
  },
  survey: {
    name: 'Survey',
    begins: { phase: 'review', everyoneTold: true },
    waits: 'Wait to send the survey',
    leadsTo: ['reminders', 'compile'],
  },
  reminders: {
    name: 'Reminders',
    begins: { phase: 'review', survey: 'open' },
    waits: 'Wait for answers',
    leadsTo: ['compile'],
  },
  compile: {
    name: 'Compile and send',
    begins: { phase: 'review', survey: ['compiling', 'settled'] },
    waits: 'Wait to send the results',
    leadsTo: ['followUp'],
  },
  followUp: {
    name: 'Action follow-up',
    begins: { phase: 'review', survey: 'settled' },
    waits: 'Wait for actions',
    leadsTo: ['closed'],
  },
  closed: { name: 'Closed', begins: { phase: 'closed' }, waits: 'Wait to answer late replies' },
  allClear: { name: 'All-clear', begins: { phase: 'cancelled' }, waits: 'Wait to send the all-clear' },
  calledOff: { name: 'Called off', begins: { phase: 'calledOff' }, waits: 'Wait to send the call-off' },
};
