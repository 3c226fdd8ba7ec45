import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Problem } from '../../functions/domain/problem.ts';
import { problemOf } from '../session/api.ts';
import type { Sent } from '../sync/index.ts';
import { Button, capitalized, Dialog, errorFor, Notice } from '../ui/index.ts';

interface Props {
  title: string;
  action: string;
  danger?: boolean;
  /** It may throw a refusal, as well as resolve to one. */
  submit(): Promise<Sent>;
  done(): void;
  /** The fields that show their own errors. Any other problem is shown below the form. */
  fields?: readonly string[];
  children(errorOf: (field: string) => string | undefined): ComponentChildren;
}

/** Sends one command, and stays open with what was typed if that is refused. */
export function FormDialog({ title, action, danger, submit, done, fields = [], children }: Props): JSX.Element {
  const [problem, setProblem] = useState<Problem>();
  const [busy, setBusy] = useState(false);
  const onSubmit = async (): Promise<void> => {
    setBusy(true);
    try {
      const sent = await submit();
      if (sent.ok) done();
      else setProblem(sent.problem);
    } catch (error) {
      setProblem(problemOf(error));
    } finally {
      setBusy(false);
    }
  };
  const errorOf = (field: string): string | undefined => {
    const message = errorFor(problem, field);
    return message && capitalized(message);
  };
  const button = (
    <Button type="submit" kind={danger ? 'danger' : 'primary'} disabled={busy}>
      {action}
    </Button>
  );
  return (
    <Dialog title={title} onClose={done} onSubmit={onSubmit} actions={button}>
      {children(errorOf)}
      {problem && !fields.some(errorOf) && <Notice tone="danger">{problem.detail}</Notice>}
    </Dialog>
  );
}
