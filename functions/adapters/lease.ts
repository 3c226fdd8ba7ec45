import { randomUUID } from 'node:crypto';
import { putItem } from './table.ts';

/**
 * Does the work unless another container is at it, and says whether it did. The work must end within `seconds`,
 * after which a holder that crashed is out of the way.
 */
export async function withLease(name: string, seconds: number, work: () => Promise<void>): Promise<boolean> {
  const lease = { pk: 'READINESS', sk: `LEASE#${name}`, holder: randomUUID() };
  const now = Date.now();
  const taken = await putItem(
    { ...lease, expiresAt: now + seconds * 1000 },
    {
      // The last term is for the SDK's retry of a put whose reply was lost.
      ConditionExpression: 'attribute_not_exists(pk) OR expiresAt <= :now OR holder = :holder',
      ExpressionAttributeValues: { ':now': now, ':holder': lease.holder },
    },
  );
  if (!taken) return false;
  try {
    await work();
    return true;
  } finally {
    await putItem(
      { ...lease, expiresAt: 0 },
      { ConditionExpression: 'holder = :holder', ExpressionAttributeValues: { ':holder': lease.holder } },
    );
  }
}
