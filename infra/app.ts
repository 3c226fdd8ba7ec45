import { readFileSync } from 'node:fs';
import { App } from 'aws-cdk-lib';
import { distPath } from './paths.ts';
import { CaddownStack } from './stack.ts';

const app = new App();
new CaddownStack(app, 'Caddown', { routes: JSON.parse(readFileSync(distPath('routes.json'), 'utf8')) });
