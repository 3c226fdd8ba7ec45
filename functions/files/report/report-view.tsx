import type { JSX } from 'preact';
import { momentOf } from '../../domain/calendar.ts';
import { NEEDS_RULES } from '../../domain/report/findings.ts';
import { Alerting } from './alerting.tsx';
import { TimelineSection } from './chart.tsx';
import { ComparisonSection } from './comparison.tsx';
import { Headlines, Masthead, WhatWentWrong } from './lead.tsx';
import { LooseEnds } from './loose-ends.tsx';
import { type ReportProps, Section } from './parts.tsx';
import { NeedsSection, PlanSection } from './plan.tsx';
import { ResponseTimes } from './response-times.tsx';
import { SurveySection } from './survey.tsx';

function Method({ report: { downtime, writtenAt } }: ReportProps): JSX.Element {
  return (
    <Section title="How this was counted">
      <div class="method">
        <p>
          Void and merged cards are not counted as calls. A transport is a unit response with a transporting time. An
          interval runs from a call's receipt to the first unit's dispatch or arrival. Half of the calls took no longer
          than p50, and 90% no longer than p90 (nearest rank). A unit is available when it is on duty, in service and on
          no card; once it is back in CAD, it counts as last seen.
        </p>
        <p>A need is proposed when:</p>
        <ul>
          {NEEDS_RULES.map((rule) => (
            <li key={rule}>{rule}</li>
          ))}
        </ul>
        <p>
          Written by caddown on {momentOf(writtenAt, downtime.zone)} from the log of {downtime.id}, up to entry{' '}
          {downtime.seq}. Times are in {downtime.zone}.
        </p>
      </div>
    </Section>
  );
}

/** The whole report. Inside the console, whose page has its own top heading, its title is an `h2`. */
export function ReportView({ report, Heading = 'h1' }: ReportProps & { Heading?: 'h1' | 'h2' }): JSX.Element {
  return (
    <article class="aar">
      <Masthead report={report} Heading={Heading} />
      <Headlines report={report} />
      <WhatWentWrong report={report} />
      <TimelineSection report={report} />
      <ResponseTimes report={report} />
      <Alerting report={report} />
      <LooseEnds report={report} />
      <SurveySection report={report} />
      <NeedsSection report={report} />
      <PlanSection report={report} />
      <ComparisonSection report={report} />
      <Method report={report} />
    </article>
  );
}
