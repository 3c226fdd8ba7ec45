import type { IBucket } from 'aws-cdk-lib/aws-s3';
import { BucketDeployment, CacheControl, Source } from 'aws-cdk-lib/aws-s3-deployment';
import { Construct } from 'constructs';
import { distPath } from '../paths.ts';
import { ALWAYS_REVALIDATE, CACHE_FOR_GOOD, HASHED_FOLDER } from '../security-headers.ts';
import { expiringLogs } from './logs.ts';
import { acceptFindings } from './nag.ts';

export interface ConsoleFilesProps {
  bucket: IBucket;
  /** Served as `/config.json`. */
  config: { auth: 'cognito'; authority: string; clientId: string; domain: string };
}

/** Uploads `dist/web`. Nothing is pruned: a console that is open during an upgrade still asks for the old files. */
export class ConsoleFiles extends Construct {
  constructor(scope: Construct, id: string, { bucket, config }: ConsoleFilesProps) {
    super(scope, id);
    const web = Source.asset(distPath('web'));
    const common = { destinationBucket: bucket, prune: false, memoryLimit: 512, logGroup: expiringLogs(this, 'Logs') };
    const hashed = new BucketDeployment(this, 'Hashed', {
      ...common,
      sources: [web],
      exclude: ['*'],
      include: [`${HASHED_FOLDER}/*`],
      cacheControl: [CacheControl.fromString(CACHE_FOR_GOOD)],
    });
    // CloudFront obeys this header, so an upgrade needs no invalidation.
    const entries = new BucketDeployment(this, 'Entries', {
      ...common,
      sources: [web, Source.jsonData('config.json', config)],
      exclude: [`${HASHED_FOLDER}/*`],
      cacheControl: [CacheControl.fromString(ALWAYS_REVALIDATE)],
    });
    // The new page must not appear before the files that it names.
    entries.node.addDependency(hashed);
    const reason = "This is CDK's own uploader. It runs only on deploy, and can write only to the console's bucket.";
    acceptFindings(hashed.handlerRole.node.scope as Construct, { IAM4: reason, IAM5: reason, L1: reason });
  }
}
