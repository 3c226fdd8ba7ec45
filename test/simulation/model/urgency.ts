import { type Fact, hazardsIn, homeOf, must, setAside, subjectOf } from './facts.ts';

const level = (card) => Number(card?.fields.priority ?? 9);

/** Promise 2: nothing lowers a call's urgency or removes a hazard, except a person who means to. */
export function checkUrgency(fact: Fact) {
  const { command, saw, before, after } = fact;
  const { priority, hazard } = command.fields ?? {};
  const subject = subjectOf(fact);
  const edits = command.type === 'EditCard';
  const struckOut =
    edits && hazard !== undefined
      ? hazardsIn(saw?.fields.hazard).filter((each) => !hazardsIn(hazard).includes(each))
      : [];

  for (const old of before.cards.values()) {
    if (old.mergedInto) continue;
    const card = homeOf(after, old.id);
    if (card === old) continue;
    // Nobody can mean to lower a priority that they have not seen.
    const downgraded = edits && card === subject && priority !== undefined && level(saw) <= level(old);
    must(
      level(card) <= level(old) || downgraded,
      2,
      `Run ${old.runNumber} went from priority ${old.fields.priority} to ${card.fields.priority}.`,
    );
    for (const each of hazardsIn(old.fields.hazard)) {
      const kept = hazardsIn(card.fields.hazard).includes(each) || (card === subject && struckOut.includes(each));
      must(kept, 2, `Run ${old.runNumber} lost ${each}.`);
    }
  }

  if (!subject || fact.undoes || setAside(fact)) return;
  for (const each of hazardsIn(hazard).filter((each) => !hazardsIn(saw?.fields.hazard).includes(each)))
    must(hazardsIn(subject.fields.hazard).includes(each), 2, `${each} never reached run ${subject.runNumber}.`);
  must(
    level(subject) <= Number(priority ?? 9) || fact.flags.length > 0,
    2,
    `Priority ${priority} never reached run ${subject.runNumber}.`,
  );
}
