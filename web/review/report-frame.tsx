import { type JSX, render } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Report } from '../../functions/domain/report/report.ts';
import { ReportView } from '../../functions/files/report/report-view.tsx';
import { REPORT_STYLES } from '../../functions/files/report/styles.ts';

const sheet = new CSSStyleSheet();
sheet.replaceSync(REPORT_STYLES);

/** The report as in aar.html. A shadow root keeps its styles and the console's apart, with no inline style. */
export function ReportFrame({ report }: { report: Report }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: 'open' });
    if (!root) return;
    root.adoptedStyleSheets = [sheet];
    render(<ReportView report={report} Heading="h2" />, root);
  }, [report]);
  return <div ref={host} />;
}
