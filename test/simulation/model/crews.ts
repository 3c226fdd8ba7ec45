import { changedRuns, type Fact, hazardsIn, must, runningOn, setAside, subjectOf } from './facts.ts';

/** Promise 3: a change that a responding crew must hear is an alert until someone has told them. */
export class Crews {
  /** By response, the card as it was read to the crew. */
  private readonly heard = new Map<string, { at: string; priority?: string; location?: string; hazards: string[] }>();

  private read(responseId: string, { fields }, at: string) {
    const old = this.heard.get(responseId);
    const { priority, location } = old && old.at > at ? old : fields;
    const hazards = [...(old?.hazards ?? []), ...hazardsIn(fields.hazard)];
    this.heard.set(responseId, { at: old && old.at > at ? old.at : at, priority, location, hazards });
  }

  learn(fact: Fact) {
    const { command, saw, at, after } = fact;
    const sent = command.type === 'AssignUnit';
    for (const { card, response, was } of changedRuns(fact))
      if (!was) this.read(response.id, (sent && saw) || card, at);
    if (command.type === 'TellCrew' && !setAside(fact))
      for (const { id, unitId } of subjectOf(fact).responses) if (unitId === command.unitId) this.read(id, saw, at);

    for (const card of after.cards.values()) {
      const running = runningOn(card);
      for (const { unitId } of running) {
        const heard = running.filter((each) => each.unitId === unitId).map(({ id }) => this.heard.get(id));
        const news = [
          ...hazardsIn(card.fields.hazard).filter((hazard) => !heard.some(({ hazards }) => hazards.includes(hazard))),
          ...['priority', 'location'].filter((name) => !heard.some((each) => each[name] === card.fields[name])),
        ];
        const alerted = after.alerts.some(
          (each) => each.kind === 'crewChange' && each.unitId === unitId && each.cardId === card.id,
        );
        must(alerted || news.length === 0, 3, `Nothing says to tell ${unitId} on run ${card.runNumber}: ${news}.`);
      }
    }
  }
}
