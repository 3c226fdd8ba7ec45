import { replyEvents } from '../../functions/domain/paging/inbound.ts';
import { pendingWork } from '../../functions/domain/procedure/pending-work.ts';
import { Floor } from '../support/floor.ts';
import { phoneOf, smallAgency } from './small-agency.ts';

/** A floor whose workflow is played by hand, on the pure rules. */
export class Desk extends Floor {
  constructor(declaration = {}, agency = smallAgency()) {
    super(declaration, agency);
  }

  duty() {
    return pendingWork(this.state, this.agency, this.now);
  }

  /** Does all that is due, as SNS allows. Gives the texts that went, as `kind person`. */
  work(fate = (_message): string => 'MessageSent') {
    const texts: string[] = [];
    for (;;) {
      const { events, messages } = this.duty();
      if (events.length > 0) this.record(events);
      else if (messages.length === 0) return texts;
      else {
        const { key, channel, kind, personId, outage, person } = messages[0];
        const type = fate(messages[0]);
        const more = type === 'MessageSent' ? { messageId: key, phone: person.phone } : { reason: 'Refused.' };
        this.record([{ type, key, channel, kind, personId, outage, ...more }]);
        if (type === 'MessageSent' && channel === 'sms') texts.push(`${kind} ${personId}`);
      }
    }
  }

  reply(personId: string, text: string) {
    const inbound = { replyId: `r${this.state.seq}`, phone: phoneOf(personId), text, at: this.now };
    this.record(replyEvents(this.state, this.agency, inbound));
  }
}
