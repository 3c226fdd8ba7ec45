import { renderToString } from 'preact-render-to-string';
import type { Report } from '../../domain/report/report.ts';
import { titleOf } from './lead.tsx';
import { ReportView } from './report-view.tsx';
import { DRILL_PAGE_STYLES, PAGE_STYLES, REPORT_STYLES } from './styles.ts';

/** The file can run nothing and fetch nothing, whatever anyone typed. */
export const REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'";

/** aar.html. */
export function reportHtml(report: Report): string {
  const styles = PAGE_STYLES + REPORT_STYLES + (report.downtime.drill ? DRILL_PAGE_STYLES : '');
  const page = renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={REPORT_POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${titleOf(report)} · ${report.agencyName} after-action report`}</title>
        <style dangerouslySetInnerHTML={{ __html: styles }} />
      </head>
      <body>
        <main>
          <ReportView report={report} />
        </main>
      </body>
    </html>,
  );
  return `<!doctype html>\n${page}\n`;
}
