import { mkdirSync } from 'node:fs';
import { distPath } from '../../infra/paths.ts';
import { runStep } from './step.ts';
import { cliStep, containerStep, functionSteps, routesStep, templateStep, webStep } from './steps.ts';

/** Brings `dist` up to date. */
export async function build(): Promise<void> {
  mkdirSync(distPath(), { recursive: true });
  const running = [webStep, routesStep, cliStep, containerStep, ...functionSteps].map(runStep);
  // A failure is reported only once the rest have ended, or they would still be writing when the next build began.
  await Promise.allSettled(running);
  await Promise.all(running);
  // Last, since the stack takes the others as its assets.
  await runStep(templateStep);
}
