import { type DowntimeFile, REPORT_FILE } from '../functions/files/exports/names.ts';
import type { Api } from './api.ts';

/** One of a downtime's files, put together from its parts. */
export async function download(api: Api, downtimeId: string, file: DowntimeFile): Promise<string> {
  if (file === REPORT_FILE) return api.text(`/downtimes/${downtimeId}/report.html`);
  const parts: string[] = [];
  for (let cursor: string | undefined = '0'; cursor; ) {
    const part: { text: string; nextCursor?: string } = await api.get(
      `/downtimes/${downtimeId}/exports/${file}?cursor=${cursor}`,
    );
    parts.push(part.text);
    cursor = part.nextCursor;
  }
  return parts.join('');
}
