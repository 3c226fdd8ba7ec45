import type { Board } from '../board.ts';
import { Availability, checkRows } from './availability.ts';
import { Crews } from './crews.ts';
import { checkEffect } from './effects.ts';
import { type Fact, must, runningOn } from './facts.ts';
import { Numbers } from './numbers.ts';
import { checkLeaving, checkTwoCalls } from './two-calls.ts';
import { checkUrgency } from './urgency.ts';
import { Waiting } from './waiting.ts';

/** What must hold of a board whatever led to it, and so also of one with unsent entries on it. */
export function checkAnyDesk(board: Board) {
  const { waiting } = board.lists;
  const listed = Object.values(board.lists).flat();
  for (const card of board.cards.values()) {
    const times = listed.filter((each) => each === card).length;
    must(
      times === Number(card.status === 'open'),
      1,
      `Run ${card.runNumber} is ${card.status}, and listed ${times} times.`,
    );
    const untouched = card.status === 'open' && card.responses.length === 0 && !card.fields.disposition;
    must(!untouched || waiting.includes(card), 1, `Run ${card.runNumber} has had no unit, and is not waiting.`);
    must(
      !board.lists.toClose.includes(card) || runningOn(card).length === 0,
      1,
      `Run ${card.runNumber} has a unit, and is to close.`,
    );
  }
  const urgent = waiting.filter(({ fields }) => fields.priority === '1');
  must(
    urgent.every((card, index) => waiting[index] === card),
    2,
    'A priority 1 call waits below another.',
  );
  checkTwoCalls(board);
  checkRows(board);
}

/** The seven promises that the desks' entries can break. The eighth is about pages, which no desk sends. */
export class Model {
  readonly numbers: Numbers;
  private readonly memories;
  private readonly failures: string[] = [];

  constructor(lastRunNumber?: string) {
    this.numbers = new Numbers(lastRunNumber);
    this.memories = [new Waiting(), new Crews(), new Availability(), this.numbers];
  }

  learn(told: Fact) {
    const { command, at, before, after } = told;
    const fact = { ...told, overtaken: command.late ? this.failures.find((failedAt) => at < failedAt) : undefined };
    if (before.phase === 'hybrid' && after.phase === 'down') this.failures.push(at);
    checkAnyDesk(fact.after);
    checkUrgency(fact);
    checkLeaving(fact);
    checkEffect(fact);
    for (const memory of this.memories) memory.learn(fact);
  }
}
