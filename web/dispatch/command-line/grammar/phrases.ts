import type { Action, Meaning, Plain } from './meaning.ts';

// What US crews say everywhere. A word whose meaning differs among agencies belongs in the agency's `radioWords`.

const ACTIONS: Record<Action, string> = {
  dispatch: 'd, dispatch, dispatched, send, assign, assigned, respond, attach, taking, add to',
  enRoute: `er, enr, enrt, en route, in route, on route, responding, rolling, on the way, on our way, on my way, omw,
    headed, heading, out the door`,
  staged: 'staged, staging, stg, staged out, in staging, staged in the area, staging in the area, holding short',
  onScene: 'os, on scene, on the scene, at scene, at the scene, on location, onscn, ons',
  arrived: 'arrived, arriving, arrival, arr',
  atPatient: `ap, at patient, at pt, at the patient, with patient, with the patient, with pt, patient contact, pt contact,
    at patient side, at patients side, at bedside`,
  transporting: 'tx, tr, txp, trans, transport, transporting, begin transport, starting transport',
  leaving: 'leaving, departing, departed, left',
  divert: `divert, diverted, diverting, diversion, reroute, rerouted, rerouting, change destination,
    changing destination, reassign, reassigned`,
  atHospital: 'ah, at hospital, at the hospital, at hosp, at destination, at dest, at the er, at er, at the ed, at ed',
  available: `av, avail, available, avl, clear, cl, clr, cleared, clearing, in service, back in service, in svc,
    returning to service, return to service, on the air, back on the air`,
  inQuarters: `iq, aq, quarters, qtrs, in quarters, at quarters, in qtrs, back in quarters, in station, at station,
    in the station, at the station, in house`,
  returning: `returning, rtq, rtb, returning to quarters, returning to station, returning to base, returning to district,
    en route to quarters, er to quarters, headed back, heading back, released`,
  outOfService: 'oos, out of service, out of svc',
  out: 'out',
  offDuty: 'off duty, end of shift, end of tour, signing off, logging off',
  off: 'off',
  disregard: 'disregard, disregarded, disregarding, stand down, standing down, stood down',
  cancel: 'cancel, canceled, cancelled, canceled en route, cancelled en route, canceling, cancelling, cx, cxl',
  swap: 'swap, swapping, swapped, switch, switching, trade, trading',
  post: 'post, posting, move up, moving up, moving, move, relocating, cover, covering',
  onSite: 'on-site, on view, flagged down, walk up, walk in, came upon, still alarm',
  disposition: 'dispo, disposition',
  ok: `ok, okay, 10-4, copy, copies, copy that, roger, received, acknowledged, all ok, all good, status ok, radio check,
    checking in, were good, were fine, direct, clear on that, clear on the address, clear on the call`,
  toCad: 'cad, in cad, to cad, on cad, back in cad, back on cad, move to cad, moved to cad, moving to cad',
  toPaper: 'paper, on paper, to paper, back on paper, move to paper',
  police: 'police',
  close: 'close, closed, close out',
};

const PLAIN: Partial<Record<Plain, string>> = {
  filler: `is, are, am, has, have, was, were, we, weve, i, im, its, the, a, an, now, just, currently, please, thanks,
    thank you, show, show us, show me, showing, mark, mark us, mark me, put, put us, put me, us, me, you can, be advised,
    at this time, this is, go ahead and, both, all, also, back, going, on, for, with, of, status, unit, units, call,
    run, made, as, control, central, radio, ems, county, comm, communications, to dispatch, dispatch from, over, still`,
  remark: `emergent, non-emergent, non-emergency, emergency mode, routine, routine traffic, hot, cold, lights and sirens,
    lights and siren, no lights, no lights and sirens, no lights or sirens, no lights no sirens, als, bls,
    not transporting, no transport, non-transport, no patient contact, no pt contact, no patient contact yet,
    negative patient contact, no injuries, non-injury, trauma alert, stroke alert, stemi alert, sepsis alert, stemi,
    cpr in progress, working code, working arrest, rosc, investigating, nothing showing, establishing command,
    assuming command, scene safe, scene secure, scene is safe, scene is secure, scene clear, scene is clear,
    scene not secure, scene is not secure, scene not safe, all clear, clear to enter, cleared to enter, cleared in,
    loud and clear, to stage, will stage, will advise, standing by, in the area, in district, in our district, on radio,
    on the radio, by radio, on portable, from quarters, restocking, decon, fueling, refueling, extended, on the wall,
    holding the wall, patient on board, pt on board, loaded, with a rider, with rider, adult, pediatric, male, female,
    clear to go in, cleared to go in, loading, wrong address, getting a refusal, obtaining a refusal, obtaining refusal,
    possible refusal, transfer of care, care transferred, patient transferred, bed delay, mechanical fall,
    out of staging, leaving staging, clear of staging, moving in, heading in, going in`,
  onDivert: 'on divert, on diversion, on bypass',
  breakdown: 'broke down, broken down, breakdown, mechanical, flat tire, wont start',
  anyHospital: 'hospital, hosp, the er, the ed, ed, to er, emergency room, destination',
  scene: 'scene',
  first: 'first, first in, first unit',
  rollCall: 'rc, roll call, here, present',
  onCall: 'on a call, on a run, on an assignment, committed',
  correction: 'correction',
  takeBack: `disregard that, disregard last, disregard my last, disregard the last, cancel that, cancel last,
    cancel my last, scratch that, strike that, never mind`,
  not: 'no, not, negative, never, isnt, arent, wasnt, dont, doesnt, cant, cannot, wont, unable, no longer, unavailable',
  notYet: `will, well, ill, will be, going to be, gonna, about to, almost, nearly, soon, shortly, momentarily, after, once,
    when, until, if, should, may, might, maybe, probably, possibly, later, yet, ready to, preparing to`,
  question: '?',
  mayday: 'mayday',
  distress: `emergency traffic, emergency button, panic button, shots fired, crew in danger, crew down, medic down,
    firefighter down, officer down, under attack, being assaulted, need help, needs help, send help, help us, help, sos,
    need pd now, need police now, need pd code 3, need police code 3, involved in an accident, been in an accident,
    been in a wreck, been in a crash`,
};

const LINKS = { at: 'at, near', to: 'to, toward, towards', from: 'from', and: 'and' } as const;

const TEXTS = {
  note: 'note',
  message: 'msg, message',
  hazard: 'hazard',
  request: `request, requests, requesting, req, need, needs, we need, wants, asking, asks, advises, advising, reports,
    reporting, says, states, can, could, would, what, whats, where, wheres, which, who, how, why, are you, do you, did you, is there,
    repeat, say again, confirm, notify, delayed, waiting, awaiting, stuck, looking for, unable to find`,
} as const;

/** How a call ended, in the floor's words, and how to know it among an agency's own codes and labels. */
export const OUTCOMES = {
  refusal: {
    said: `refusal, refused, refusing, refuses, patient refusal, patient refused, pt refusal, pt refused, signed refusal,
      refusal signed, refusal obtained, refused transport, refused care, patient refusing, ama, rma, signed ama`,
    listedAs: /refus|\b(ama|rma)\b/i,
  },
  noPatient: {
    said: `no patient, no pt, no patients, no patient found, no pt found, no patient located, nobody found, no one found,
      unable to locate, unable to locate patient, utl, gone on arrival, goa, unfounded`,
    listedAs: /no (patient|pt)\b|locate|gone on|unfounded|\b(utl|goa|npf)\b/i,
  },
  deceased: {
    said: `doa, dos, dead on scene, dead on arrival, deceased, obvious death, pronounced, patient doa, patient is doa,
      pt doa, patient deceased, patient is deceased`,
    listedAs: /dead|deceased|death|\bdo[as]\b/i,
  },
  treated: {
    said: 'treated and released, treat and release, treated no transport, treated not transported',
    listedAs: /treat/i,
  },
  assist: { said: 'lift assist, public assist, assist only', listedAs: /assist/i },
  canceled: { said: '', listedAs: /cancel/i },
};

/** The commonest meaning of each, which is offered and never assumed: 10-23 is "stand by" in much of the West. */
export const USUAL_TEN_CODES = new Map(
  Object.entries({
    '10 7': 'out of service',
    '10 8': 'available',
    '10 17': 'en route',
    '10 19': 'returning',
    '10 22': 'disregard',
    '10 23': 'on scene',
    '10 24': 'available',
    '10 33': 'mayday',
    '10 42': 'off duty',
    '10 76': 'en route',
    '10 84': 'on scene',
    '10 97': 'on scene',
    '10 98': 'available',
  }),
);

export const listOf = (phrases: string): string[] => phrases.split(/,\s*/).filter(Boolean);

const each = <Name extends string>(
  table: Partial<Record<Name, string>>,
  meaning: (name: Name) => Meaning,
): [string, Meaning][] =>
  (Object.entries(table) as [Name, string][]).flatMap(([name, phrases]) =>
    listOf(phrases).map((phrase): [string, Meaning] => [phrase, meaning(name)]),
  );

export const PHRASES: [string, Meaning][] = [
  ...each(ACTIONS, (action) => ({ kind: 'action', action })),
  ...each(PLAIN, (kind) => ({ kind })),
  ...each(LINKS, (link) => ({ kind: 'link', link })),
  ...each(TEXTS, (verb) => ({ kind: 'text', verb, words: '' })),
];
