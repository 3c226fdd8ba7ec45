import { compareInstants } from '../../functions/domain/time.ts';
import type { Cue, ScriptedCommand, Stage } from './stage.ts';

/** Cues in the order of their times. Playing one may add more. */
export class Script {
  /** Latest first, so that the next is the cheapest to take. */
  private cues: Cue[] = [];

  add(cues: readonly Cue[]): void {
    if (cues.length === 0) return;
    this.cues = [...cues.toReversed(), ...this.cues].sort((a, b) => compareInstants(b.at, a.at));
  }

  /** The commands between two other cues go in batches, each with its true time, as from a console that catches up. */
  async play(stage: Stage): Promise<void> {
    let commands: ScriptedCommand[] = [];
    for (let cue = this.cues.pop(); cue; cue = this.cues.pop()) {
      if ('command' in cue) commands.push({ at: cue.at, ...cue.command });
      if ('command' in cue && this.cues.length > 0) continue;
      await stage.passTo(cue.at);
      await stage.send('dispatcher', commands);
      commands = [];
      if ('play' in cue) await cue.play();
    }
    await stage.passTo();
  }
}
