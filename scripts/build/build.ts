import { mkdirSync } from 'node:fs';
import { distPath } from '../../infra/paths.ts';
import { runStep } from './step.ts';
import { cliStep, containerStep, functionSteps, routesStep, templateStep, webStep } from './steps.ts';

/** Brings `dist` up to date. */
export async function build(): Promise<void> {
  mkdirSync(distPath(), { recursive: true });
  await Promise.all([webStep, routesStep, cliStep, containerStep, ...functionSteps].map(runStep));
  // Last, since the stack takes the others as its assets.
  await runStep(templateStep);
}
