import type { JSX } from 'preact';
import { dayOf, momentOf, shortMomentOf } from '../../domain/calendar.ts';
import { counted, figure } from '../../domain/counting.ts';
import { isLive, type Phase } from '../../domain/lifecycle/state.ts';
import { exactly } from '../../domain/report/phrases.ts';
import type { Report } from '../../domain/report/report.ts';
import { formatDuration } from '../../domain/time.ts';
import { LeftOut, type ReportProps, Section, Verdict } from './parts.tsx';

const STANDING: Record<Phase, string> = {
  planned: 'Not started',
  down: 'Interim: CAD is still down',
  hybrid: 'Interim: hybrid time',
  review: 'Under review',
  closed: 'Closed',
  cancelled: 'False alarm',
  calledOff: 'Called off',
};

const FINDINGS_SHOWN = 12;

export function titleOf({ downtime, totalFailureAt }: Report): string {
  const { drill, kind, outages, plannedStart, declaredAt, zone } = downtime;
  const what = `${kind} ${totalFailureAt ? 'total failure' : downtime.terminalsOnly ? 'outage of the mobile terminals' : 'CAD downtime'}`;
  const day = dayOf(outages[0]?.downAt ?? plannedStart ?? declaredAt, zone);
  return `${drill ? `DRILL: ${what}` : what.replace(/^./, (letter) => letter.toUpperCase())}, ${day}`;
}

export function Masthead({ report, Heading }: ReportProps & { Heading: 'h1' | 'h2' }): JSX.Element {
  const { downtime, agencyName, phase } = report;
  return (
    <div class="masthead">
      {downtime.drill && (
        <p class="drill">
          <span>DRILL · This was an exercise. CAD did not fail.</span>
        </p>
      )}
      <p class="kicker">
        <span>{agencyName} · After-action report</span>
        <span class="standing">
          {phase === 'down' && downtime.scope === 'terminals'
            ? 'Interim: the terminals are still down'
            : STANDING[phase]}
        </span>
      </p>
      <Heading class="title">{titleOf(report)}</Heading>
      {downtime.reason && <p class="cause">{downtime.reason}</p>}
      {downtime.terminalsOnly && (
        <p class="note">
          CAD worked at the desk throughout, and has the record of every call. The figures on calls count only the cards
          that were also kept here.
        </p>
      )}
      {report.deskFailedAt && (
        <p class="note">
          At first only the mobile terminals were down. CAD failed at the desk on{' '}
          {momentOf(report.deskFailedAt, downtime.zone)}.
        </p>
      )}
      <p class="note">
        Downtime {downtime.number}, declared by {downtime.declaredBy} on {momentOf(downtime.declaredAt, downtime.zone)}.
      </p>
    </div>
  );
}

function Tile({ name, value, detail }: { name: string; value: string; detail: string }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd class="value">{value}</dd>
      <dd>{detail}</dd>
    </div>
  );
}

function downDetail({ downtime: { outages, zone } }: Report): string {
  const [first] = outages;
  if (!first) return 'CAD has not gone down';
  const from = `From ${shortMomentOf(first.downAt, zone)}`;
  return outages.length > 1 ? `${from}\n${outages.length} failures` : from;
}

function hybridDetail({ downtime: { endedAt, zone, scope }, phase, override }: Report): string {
  if (isLive(phase))
    return phase === 'hybrid' ? 'Still going' : scope === 'terminals' ? 'Not begun' : 'CAD is not back yet';
  if (!endedAt || phase === 'cancelled' || phase === 'calledOff') return 'There was none';
  return `Until ${shortMomentOf(endedAt, zone)}${override ? '\nEnded by override' : ''}`;
}

export function Headlines({ report }: ReportProps): JSX.Element {
  const { downtime, callToDispatchSeconds: dispatch, cardsLeftOut } = report;
  return (
    <>
      <dl class="tiles">
        <Tile
          name={downtime.terminalsOnly ? 'Terminals down' : 'CAD down'}
          value={formatDuration(downtime.downSeconds)}
          detail={downDetail(report)}
        />
        <Tile name="Hybrid time" value={formatDuration(downtime.hybridSeconds)} detail={hybridDetail(report)} />
        <Tile
          name={downtime.terminalsOnly ? 'Cards kept' : 'Calls handled'}
          value={figure(report.incidents)}
          detail={`${counted(report.unitResponses, 'unit response')}\n${counted(report.transports, 'transport')}`}
        />
        <Tile
          name="90% dispatched in"
          value={exactly(dispatch.p90)}
          detail={
            dispatch.count > 0
              ? `Half in ${exactly(dispatch.p50)}\n${figure(report.incidents - dispatch.count)} left out`
              : 'No call could be timed'
          }
        />
      </dl>
      {cardsLeftOut.void + cardsLeftOut.merged > 0 && (
        <LeftOut
          reasons={[
            [cardsLeftOut.void, 'voided'],
            [cardsLeftOut.merged, 'merged into another card'],
          ]}
        />
      )}
    </>
  );
}

export function WhatWentWrong({ report: { findings, needs, phase } }: ReportProps): JSX.Element {
  const added = needs
    .filter(({ evidence, dismissed }) => !evidence && !dismissed)
    .map(({ issue }) => `From the review: ${issue}`);
  const all = [...findings.map(({ fact }) => fact), ...added];
  return (
    <Section title={isLive(phase) ? 'What has gone wrong so far' : 'What went wrong'}>
      {all.length === 0 ? (
        <p>
          <Verdict good>Nothing that the log shows.</Verdict> None of the rules at the end of this report applies.
        </p>
      ) : (
        <ol class="findings">
          {all.slice(0, FINDINGS_SHOWN).map((words) => (
            <li key={words}>{words}</li>
          ))}
        </ol>
      )}
      {all.length > FINDINGS_SHOWN && <p class="note">The needs analysis has {all.length - FINDINGS_SHOWN} more.</p>}
    </Section>
  );
}
