import { randomUUID } from 'node:crypto';
import { ACCOUNT, arnOf } from '../intrinsics.ts';
import { Journal } from '../journal.ts';
import { ServiceError } from '../services/service.ts';
import type { Clock } from '../time/clock.ts';
import { rateLimit } from '../time/rate.ts';
import { invalidParameter } from './limits.ts';

interface Subscription {
  id: string;
  address: string;
  /** When it will be deleted for want of a confirmation. A confirmed one has no such time. */
  pendingUntil?: number;
}

const HOUR = 3_600_000;
const EMAILS_PER_SECOND = 10;

/** Topics and their email subscriptions. */
export class Topics {
  private readonly topics: Journal<Subscription[]>;
  private readonly rates = new Map<string, () => boolean>();

  constructor(
    private readonly clock: Clock,
    private readonly confirmAtOnce: boolean,
    file?: string,
  ) {
    this.topics = new Journal(file);
  }

  arns(): string[] {
    return this.topics.keys();
  }

  create(name: string): string {
    if (!/^[\w-]{1,256}$/.test(name)) throw invalidParameter('Topic Name');
    const arn = arnOf('sns', name);
    if (!this.topics.get(arn)) this.topics.set(arn, []);
    return arn;
  }

  delete(arn: string): void {
    this.topics.set(arn, undefined);
  }

  /** Subscribing an address again changes nothing. */
  subscribe(arn: string, address: string, returnArn: boolean): string {
    if (!/^[^\s@]+@[^\s@]+$/.test(address)) throw invalidParameter('Email address');
    const existing = this.on(arn).find((each) => each.address === address);
    const pendingUntil = this.confirmAtOnce ? undefined : this.clock.now() + 48 * HOUR;
    const subscription = existing ?? { id: randomUUID(), address, pendingUntil };
    if (!existing) this.topics.set(arn, [...this.on(arn), subscription]);
    const confirmed = existing && !existing.pendingUntil;
    return returnArn || confirmed ? `${arn}:${subscription.id}` : 'pending confirmation';
  }

  unsubscribe(subscriptionArn: string): void {
    const [, arn, id] = /^(arn:.+):([^:]+)$/.exec(subscriptionArn) ?? [];
    if (!arn) throw invalidParameter('SubscriptionArn');
    if (this.on(arn).some((each) => each.id === id && each.pendingUntil)) {
      throw invalidParameter('SubscriptionArn Reason: Cannot unsubscribe a subscription that is pending confirmation');
    }
    this.topics.set(
      arn,
      this.on(arn).filter((each) => each.id !== id),
    );
  }

  confirm(address: string): void {
    for (const arn of this.arns()) {
      for (const each of this.on(arn)) if (each.address === address) this.setPending(arn, each.id, undefined);
    }
  }

  list(arn: string): Record<string, string>[] {
    return this.on(arn).map(({ id, address, pendingUntil }) => ({
      SubscriptionArn: pendingUntil ? 'PendingConfirmation' : `${arn}:${id}`,
      Owner: ACCOUNT,
      Protocol: 'email',
      Endpoint: address,
      TopicArn: arn,
    }));
  }

  /** Who gets a message that is published now. Going over the rate suspends a subscription, as on AWS. */
  recipients(arn: string): string[] {
    return this.on(arn).flatMap(({ id, address, pendingUntil }) => {
      if (pendingUntil) return [];
      const allows = this.rates.get(id) ?? rateLimit(this.clock, EMAILS_PER_SECOND);
      this.rates.set(id, allows);
      if (allows()) return [address];
      this.setPending(arn, id, this.clock.now() + 30 * 24 * HOUR);
      return [];
    });
  }

  private on(arn: string): Subscription[] {
    const subscriptions = this.topics.get(arn);
    if (!subscriptions) throw new ServiceError('NotFound', 'Topic does not exist', 404);
    return subscriptions.filter(({ pendingUntil }) => !pendingUntil || pendingUntil > this.clock.now());
  }

  private setPending(arn: string, id: string, pendingUntil: number | undefined): void {
    this.topics.set(
      arn,
      this.on(arn).map((each) => (each.id === id ? { ...each, pendingUntil } : each)),
    );
  }
}
