import type { JSX } from 'preact';
import { isWithin, pathOf } from '../json.ts';
import { AgencyDetails } from './agency.tsx';
import { Checklists } from './checklists.tsx';
import { Codes, Scripts } from './codes-and-scripts.tsx';
import { People } from './people.tsx';
import { RadioWords } from './radio-words.tsx';
import { Channels, Hospitals, Lineup, OutsideAgencies } from './resources.tsx';
import { Schedules } from './schedules.tsx';
import { Survey } from './survey.tsx';
import { Paging, Timers } from './timing.tsx';
import { Tree } from './tree.tsx';

export interface Section {
  id: string;
  title: string;
  /** The fields that its forms hold. Where two sections claim one, the earlier has it. */
  fields: string[];
  Form(): JSX.Element;
}

export const PEOPLE: Section = { id: 'people', title: 'People', fields: ['people'], Form: People };
export const AGENCY: Section = { id: 'agency', title: 'Agency and file', fields: [], Form: AgencyDetails };

const timers = (...names: string[]): string[] => names.map((name) => `timers.${name}Seconds`);

export const SECTIONS: Section[] = [
  PEOPLE,
  { id: 'tree', title: 'Notification tree', fields: ['tree'], Form: Tree },
  { id: 'schedules', title: 'On-call schedules', fields: ['schedules'], Form: Schedules },
  {
    id: 'paging',
    title: 'Paging',
    fields: ['paging', 'readiness', ...timers('acknowledge', 'longDelay', 'prolonged')],
    Form: Paging,
  },
  { id: 'lineup', title: 'Lineup', fields: ['lineup'], Form: Lineup },
  { id: 'checklists', title: 'Checklists', fields: ['checklists'], Form: Checklists },
  {
    id: 'survey',
    title: 'Survey',
    fields: ['survey', ...timers('surveyDelay', 'surveyReminder', 'surveyClose', 'actionReminder')],
    Form: Survey,
  },
  { id: 'channels', title: 'Radio channels', fields: ['channels'], Form: Channels },
  { id: 'scripts', title: 'Broadcast scripts', fields: ['scripts'], Form: Scripts },
  { id: 'hospitals', title: 'Hospitals', fields: ['hospitals'], Form: Hospitals },
  { id: 'outside-agencies', title: 'Outside agencies', fields: ['outsideAgencies'], Form: OutsideAgencies },
  { id: 'codes', title: 'Codes', fields: ['codes'], Form: Codes },
  { id: 'radio-words', title: 'Radio words', fields: ['radioWords'], Form: RadioWords },
  { id: 'timers', title: 'Timers and targets', fields: ['timers', 'targets'], Form: Timers },
  AGENCY,
];

export const sectionOf = (field: string): Section =>
  SECTIONS.find(({ fields }) => fields.some((each) => isWithin(field, pathOf(each)))) ?? AGENCY;
